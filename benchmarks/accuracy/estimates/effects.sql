-- Effects that the simulator leaves out. Their truth is zero, so they have a coverage but no relative bias.
select survey_id, 'homing', 1, 'Homing to a station (none)', '`homing`',
    0, excess_share, excess_share_lower, excess_share_upper
from homing
where scale = 'station' and species = 'walleye'
union all
select survey_id, 'stocking', 2, 'Effect of stocking (none)', '`stocking_regression`', 0, slope, slope_lower, slope_upper
from stocking_regression
where sex = 'all' and species = 'walleye'
union all
select water_id, 'trend', 3, 'Trend in PSD (none)', '`water_trends`',
    0, change_per_year, change_per_year_lower, change_per_year_upper
from water_trends
where metric = 'psd'
