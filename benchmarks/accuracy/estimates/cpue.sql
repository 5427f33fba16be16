select survey_id, 'cpue', 1, 'CPUE, ' || gear, '`cpue`',
    truth.cpue, found.cpue, found.cpue_lower, found.cpue_upper
from truth_cpue as truth
left join cpue as found using (survey_id, gear, effort_unit, species)
where species = 'walleye' and survey_id like '%-spring'
