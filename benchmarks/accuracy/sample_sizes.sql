-- What the lakes of each arm reached. No lake is left out for falling short.
with sizes as (
    select survey_id, 'Walleye aged' as sample, n_aged as n
    from growth
    where species = 'walleye' and sex = 'all' and method = 'individual'
    union all
    select survey_id, 'Walleye aged, in the catch curve', n_aged
    from mortality
    where species = 'walleye' and sex = 'all' and method = 'catch_curve'
    union all
    select survey_id, unnest(['Legal walleye marked', 'Recaptures, single census']), unnest([n_marked, n_recaptured])
    from abundance
    where size_class = 'legal' and method = 'chapman'
    union all
    select survey_id, 'Recaptures, multiple census', n_recaptured
    from abundance
    where size_class = 'legal' and method = 'schnabel'
    union all
    select survey_id, 'Reward tags returned', n_tags_kept
    from exploitation
    where method = 'reward_tags'
    union all
    select survey_id, 'Interviews', n_interviews
    from creel_effort_totals
    where scope = 'survey'
    union all
    select survey_id, 'Fish removed', total_catch
    from removal_estimates
    where method = 'zippin'
    union all
    select survey_id, 'Recaptures, Jolly-Seber', n_recaptured
    from jolly_seber
    qualify row_number() over (partition by survey_id order by year desc) = 3
    union all
    select survey_id, unnest(['Recaptures, marks of several years', 'Recaptures, marks of one year']),
        unnest([n_recaptured, n_seen_next_year])
    from (from multi_year_abundance qualify row_number() over (partition by survey_id order by year desc) = 1)
)

select arm_of(survey_id) as arm, sample, quantile_disc(n, 0.05) as low, median(n) as median
from sizes
where survey_id not like '%-summer'
group by all
having median(n) > 0
order by all
