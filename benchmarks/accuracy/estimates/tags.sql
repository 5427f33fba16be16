select survey_id, 'tags', unnest([1, 2]), unnest(['Reporting rate', 'Share released']), '`tag_return_rates`',
    unnest([truth.reporting_rate, truth.release_rate]), unnest([found.reporting_rate, found.release_rate]),
    unnest([reporting_rate_lower, release_rate_lower]), unnest([reporting_rate_upper, release_rate_upper])
from truth_tag_return_rates as truth
left join tag_return_rates as found using (survey_id, species)
union all
select survey_id, 'tag_loss', 3, 'Tags lost before harvest', '`tag_loss`',
    truth.tag_loss, found.tag_loss, tag_loss_lower, tag_loss_upper
from truth_tag_return_rates as truth
left join (from tag_loss where stage = 'year') as found using (survey_id, species)
where truth.tag_loss > 0
