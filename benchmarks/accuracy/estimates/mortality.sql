select survey_id, 'mortality', 1, 'Z', '`' || method || '`', truth.z, found.z, found.z_lower, found.z_upper
from truth_mortality as truth
left join (from mortality where sex = 'all') as found using (survey_id, species)
where species = 'walleye'
