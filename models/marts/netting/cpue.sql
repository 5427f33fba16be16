with efforts as {{ in_batch(ref('efforts')) }},

catches as {{ in_batch(ref('int_catches_by_effort')) }},

-- Like efforts are counted together, so that the zero catches never need rows of their own.
like_efforts as (
    select
        survey_id,
        gear,
        effort_unit,
        species_recorded,
        is_valid,
        count(*) as n_efforts,
        count(effort) as n_rated,
        sum(effort) as total_effort
    from efforts
    group by all
),

sightings as (
    select survey_id, species, effort_id, n_caught
    from catches
    where is_tallied
    union all by name
    -- A species that the crew was told to record and never caught is a true zero.
    select survey_id, unnest(string_split(species_recorded, ';')) as species
    from like_efforts
),

targets as (
    select
        survey_id,
        species,
        {{ fish_where('effort_id is null', 'n_caught') }} as catch_without_effort,
        {{ fish_where('effort_id is not null', 'n_caught') }} as catch_with_effort
    from sightings
    group by all
),

searched as (
    {% set looked = list_covers('like_efforts.species_recorded', 'targets.species') %}
    select
        targets.*,
        like_efforts.gear,
        like_efforts.effort_unit,
        bool_or({{ looked }}) as is_recorded,
        coalesce(sum(like_efforts.n_efforts) filter (where like_efforts.is_valid and {{ looked }}), 0) as n_valid,
        coalesce(sum(like_efforts.n_rated) filter (where like_efforts.is_valid and {{ looked }}), 0) as n_rated,
        sum(like_efforts.total_effort) filter (where like_efforts.is_valid and {{ looked }}) as total_effort
    from targets
    inner join like_efforts on targets.survey_id = like_efforts.survey_id
    group by all
),

rates as (
    select
        efforts.survey_id,
        efforts.gear,
        efforts.effort_unit,
        catches.species,
        catches.n_caught,
        efforts.is_valid and {{ list_covers('efforts.species_recorded', 'catches.species') }} as is_counted,
        if(is_counted, {{ ratio('catches.n_caught', 'efforts.effort') }}, null) as rate
    from catches
    inner join efforts on catches.survey_id = efforts.survey_id and catches.effort_id = efforts.effort_id
),

caught as (
    select
        survey_id,
        gear,
        effort_unit,
        species,
        sum(n_caught) as gear_catch,
        sum(n_caught) filter (where is_counted) as valid_catch,
        sum(n_caught) filter (where rate is not null) as rated_catch,
        count(rate) as n_rates,
        avg(rate) as mean_rate,
        var_pop(rate) as rate_variance
    from rates
    group by all
),

zero_filled as (
    select
        searched.*,
        coalesce(caught.gear_catch, 0) as gear_catch,
        coalesce(if(searched.n_rated > 0, caught.rated_catch, caught.valid_catch), 0) as counted_catch,
        coalesce(caught.mean_rate, 0) as mean_rate,
        coalesce(caught.rate_variance, 0) as rate_variance,
        -- The other efforts were empty of this species, and an empty net still fished.
        {{ ratio('coalesce(caught.n_rates, 0)', 'searched.n_rated') }} as share_with_rates,
        case
            when not searched.is_recorded then 'species not recorded in this gear'
            when searched.n_valid = 0 then 'no valid efforts'
            when searched.n_rated = 0 then 'amount of effort not recorded'
            when searched.catch_with_effort = 0 and searched.catch_without_effort > 0 then 'the fish name no effort'
        end as obstacle
    from searched
    left join caught
        on searched.survey_id = caught.survey_id and searched.gear = caught.gear
        and searched.effort_unit = caught.effort_unit and searched.species = caught.species
),

estimated as (
    select
        *,
        if(obstacle is null, share_with_rates * mean_rate, null) as cpue,
        -- The variance of the rates and the zeros together: that within the rates, and that between the two.
        if(obstacle is null, sqrt({{ ratio(
            'share_with_rates * (rate_variance + (1 - share_with_rates) * pow(mean_rate, 2))', 'n_rated - 1'
        ) }}), null) as cpue_se
    from zero_filled
)

select
    survey_id,
    gear,
    effort_unit,
    species,
    if(n_rated > 0, n_rated, n_valid)::bigint as n_efforts,
    total_effort,
    if(n_valid > 0, counted_catch, null)::bigint as total_catch,
    cpue,
    cpue_se,
    {{ nonnegative_mean_limits('cpue', 'n_rated') }},
    if(obstacle is null, {{ ratio('counted_catch', 'total_effort') }}, null) as pooled_cpue,
    (gear_catch - counted_catch)::bigint as catch_left_out,
    catch_without_effort,
    case
        when obstacle is not null then obstacle
        when catch_without_effort > 0 then 'may be low: some fish name no effort'
        when n_rated = 1 then 'one effort, so no standard error'
        else 'ok'
    end as status
from estimated
order by survey_id, gear, effort_unit, species
