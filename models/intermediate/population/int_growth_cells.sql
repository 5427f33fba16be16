-- What each growth fit is given: aged fish by age (and by length stratum, where the fit weights by the key).
with members as (
    select
        member.*,
        {{ setting('growth_max_age', 'member.survey_id', 'member.species', 'member.sex') }}::integer as max_age
    from {{ ref('int_population_members') }} as member
    where member.has_length_type
),

cells as (
    select members.population_id, members.member_id, members.max_age, cells.*
    from {{ ref('int_key_cells') }} as cells
    inner join members
        on cells.survey_id = members.member_survey_id and cells.species = members.species and cells.sex = members.sex
    where cells.stratum >= 0 and coalesce(cells.age <= members.max_age, true)
),

means as (
    select members.population_id, ages.age, weighted_avg(ages.mean_length_mm, ages.n_lengths) as mean_length
    from {{ ref('catch_at_age') }} as ages
    inner join members
        on ages.survey_id = members.member_survey_id and ages.species = members.species and ages.sex = members.sex
    where ages.n_lengths > 0 and coalesce(ages.age <= members.max_age, true)
    group by all
),

points as (
    select
        population_id,
        'individual' as method,
        age,
        sum(n_aged) as n_aged,
        sum(sum_length) as sum_length,
        sum(sum_length_squared) as sum_length_squared
    from cells
    group by all
    union all
    select population_id, 'mean_length' as method, age, 1 as n_aged, mean_length, mean_length ** 2 as squared
    from (
        select * from means
        union all
        select distinct population_id, 0 as age, 0 as mean_length from means
    ) as with_origin
    union all by name
    select
        population_id,
        'key_weighted' as method,
        age,
        balanced_aged as n_aged,
        balanced_sum_length as sum_length,
        balanced_sum_length_squared as sum_length_squared,
        {{ stratum_id('member_id', 'stratum') }} as stratum_id,
        -- Where old fish are left out, the stratum stands for its younger fish alone.
        sum(balanced_proportion) over (partition by member_id, stratum) as share_kept,
        -- Leaving out the bins with no aged fish would cut off the longest fish and lower L-infinity. The shortest
        -- stratum stands only for itself, since the unaged fish below it are often a younger year class.
        if(stratum = min(stratum) over (partition by member_id), stratum_own_catch, cells.stratum_catch) * share_kept
            as catch,
        catch * cells.stratum_sampled / cells.stratum_catch as sampled
    from cells
    where stratum_own_catch > 0 and balanced_aged > 0
)

select
    population_id,
    method,
    3 * population_id + list_position(['individual', 'mean_length', 'key_weighted'], method) as fit_id,
    method = 'key_weighted' as is_stratified,
    coalesce(stratum_id, -fit_id) as stratum_id,
    coalesce(catch, 1) as stratum_catch,
    coalesce(sampled, 1) as stratum_sampled,
    age,
    n_aged::double as n_aged,
    sum_length,
    sum_length_squared
from points
