-- The rows that removal, depletion, multi-year marking and the homing correction add to `abundance`.
with by_site as (
    select * from {{ ref('removal_estimates') }}
    union all by name
    select * from {{ ref('depletion_estimates') }}
),

-- Sites are closed and sampled apart, so their fish and their variances add.
summed_sites as (
    select
        survey_id,
        species,
        method,
        count(*) as n_sites,
        bool_and(site is null) as covers_water,
        if(count(abundance) = n_sites, sum(abundance), null) as total,
        if(count(abundance_se) = n_sites, sqrt(sum(pow(abundance_se, 2))), null) as total_se,
        {% for name, sign in [('lower', '-'), ('upper', '+')] %}
            if(
                total_se is null or count(abundance_{{ name }}) < n_sites, null,
                total {{ sign }} sqrt(sum(pow(abundance_{{ name }} - abundance, 2)))
            ) as total_{{ name }},
        {% endfor %}
        arg_min(nullif(status, 'ok'), (abundance is not null, status)) as site_status
    from by_site
    group by survey_id, species, method
),

corrections as (
    select survey_id, species, share_removed
    from {{ ref('homing') }}
    where scale = 'station'
),

-- Taking the homing fish out of the recaptures at random has this effect on average.
corrected_days as (
    select
        days.survey_id,
        days.species,
        days.size_class,
        days.date,
        days.n_at_large,
        days.has_excess_recaptures,
        corrections.share_removed,
        days.n_examined - days.n_recaptured * corrections.share_removed as caught,
        if(days.n_at_large > 0, days.n_recaptured, 0) * (1 - corrections.share_removed) as recaptured
    from {{ ref('marking_days') }} as days
    inner join corrections using (survey_id, species)
),

corrected_sums as (
    select
        survey_id,
        species,
        size_class,
        {{ census_totals('caught', 'recaptured', 'n_at_large') }}
    from corrected_days
    group by survey_id, species, size_class
),

uncorrected as (
    select p.*, {{ census_settings('p') }}
    from {{ ref('int_multiple_census') }} as p
    where p.method = 'schumacher_eschmeyer'
),

corrected as (
    select
        p.survey_id,
        p.species,
        p.size_class,
        p.n_marked,
        sums.* exclude (survey_id, species, size_class),
        p.schumacher_degrees_of_freedom,
        case
            when p.abundance is null then p.status
            when corrections.share_removed is null then 'homing could not be tested'
            when sums.n_recaptured + 1e-9 < multiple_census_min_recaptures
                then 'fewer than ' || multiple_census_min_recaptures || ' recaptures once homing fish are removed'
        end as problem
    from uncorrected as p
    inner join corrections on p.survey_id = corrections.survey_id and p.species = corrections.species
    left join corrected_sums as sums
        on p.survey_id = sums.survey_id and p.species = sums.species and p.size_class = sums.size_class
)

select
    survey_id,
    species,
    'all' as size_class,
    method,
    total as abundance,
    total_se as abundance_se,
    total_lower as abundance_lower,
    total_upper as abundance_upper,
    covers_water,
    {{ cautions(
        "if(n_sites > 1, 'at one site or more, ', '') || site_status",
        "if(total is not null and not covers_water, 'the sampled sites only, not the whole water', null)"
    ) }} as status
from summed_sites
union all by name
select
    survey_id, species, size_class, 'multi_year_chapman' as method,
    abundance, abundance_se, abundance_lower, abundance_upper,
    'poisson' as limits, n_marked, n_examined, n_recaptured, status
from {{ ref('multi_year_abundance') }}
where is_headline
union all by name
select
    survey_id, species, size_class, 'schumacher_eschmeyer_homing' as method,
    't' as limits, n_marked, n_examined, n_recaptured, n_days,
    {{ schumacher_columns() }}
from corrected
