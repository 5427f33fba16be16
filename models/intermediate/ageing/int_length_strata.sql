-- One row per population and length bin: its aged fish, and the catch that its key must account for.
-- Fish of known age and no length need no key, so each such age is a stratum of its own, numbered below zero.
with tallies as (
    select
        * exclude (sex),
        unnest([sex, 'all']) as sex,
        {{ key_stratum('bin', 'age') }} as stratum
    from {{ in_batch(ref('int_length_tallies')) }}
),

by_gear as (
    select
        survey_id,
        species,
        sex,
        gear,
        stratum,
        is_first_capture,
        sum(n_fish * is_in_size_sample::integer)::bigint as n_caught,
        sum(n_fish * (age is not null)::integer)::bigint as n_aged
    from tallies
    group by all
),

chosen as (
    select
        by_gear.*,
        case
            when (by_gear.stratum is null or not by_gear.is_first_capture) and not populations.spread_unmeasured_fish
                then 0
            when {{ is_chosen_gear('by_gear.gear', 'populations.age_structure_gears') }} then by_gear.n_caught
            else 0
        end as n_chosen
    from by_gear
    inner join {{ in_batch(ref('int_populations')) }} as populations using (survey_id, species, sex)
),

gears as (
    select
        survey_id,
        species,
        sex,
        gear,
        sum(n_chosen * is_first_capture::integer)::double as gear_catch,
        sum(n_chosen * (stratum is not null)::integer)::double as gear_sampled
    from chosen
    group by all
),

-- Unmeasured fish are taken to be like the measured fish of their gear, or of all gears where it has none.
expansions as (
    select
        *,
        sum(gear_catch) over population as total_catch,
        -- A subsample that names no tallied gear stands for the whole catch.
        bool_or(gear_sampled > 0 and gear_catch = 0) over population as is_pooled,
        if(
            is_pooled,
            {{ ratio('total_catch', 'sum(gear_sampled) over population') }},
            {{ ratio('gear_catch', 'gear_sampled') }}
        ) as within_gear,
        if(is_pooled, 1, {{ ratio('total_catch', 'sum(gear_catch * sign(gear_sampled)) over population') }})
            as across_gears
    from gears
    window population as (partition by survey_id, species, sex)
)

select
    chosen.survey_id,
    chosen.species,
    chosen.sex,
    chosen.stratum,
    sum(chosen.n_caught)::bigint as n_caught,
    sum(chosen.n_aged)::bigint as n_aged,
    sum(chosen.n_chosen)::bigint as n_sampled,
    coalesce(sum(chosen.n_chosen * expansions.within_gear * expansions.across_gears), 0) as catch,
    coalesce(max(expansions.across_gears), 1) as across_gears
from chosen
inner join expansions
    on chosen.survey_id = expansions.survey_id
    and chosen.species = expansions.species
    and chosen.sex = expansions.sex
    and chosen.gear is not distinct from expansions.gear
where chosen.stratum is not null
group by all
