-- Fish too small to tag could never be recaptures, so they are no part of the population estimated.
with captures as (
    select * from {{ ref('int_capture_histories') }}
    window study as (partition by survey_id, species)
    qualify bool_or(is_tagged) over study
        and coalesce(length_mm >= min(length_mm) filter (is_tagged) over study, true)
),

occasions as (
    select
        survey_id,
        species,
        year,
        sum(n_caught)::bigint as n_caught,
        {{ fish_where('was_seen_earlier', 'n_fish') }} as n_recaptured,
        {{ fish_where('is_tagged and not is_removed', 'n_fish') }} as n_released,
        {{ fish_where('not is_removed and next_year is not null', 'n_fish') }} as n_seen_again,
        {{ fish_where('is_removed', 'n_caught') }} as n_removed,
        {{ fish_where('is_untraced', 'n_caught') }} as n_untraced,
        -- Every fish that is seen again is at large from this sighting to its next.
        (sum({{ fish_where('next_year is not null', 'n_fish') }} - n_recaptured) over so_far)::bigint
        - {{ fish_where('next_year is not null', 'n_fish') }} as n_missed,
        row_number() over so_far = 1 as is_first,
        lead(year) over so_far - year as years_to_next
    from captures
    group by survey_id, species, year
    window so_far as (partition by survey_id, species order by year)
),

sized as (
    select
        *,
        case
            when is_first then 0
            when years_to_next is not null and n_released > 0
                then n_recaptured + (n_released + 1) * n_missed / (n_seen_again + 1)
        end as marked,
        marked - n_recaptured + n_released as marked_after,
        {{ ratio(1, 'n_seen_again') }} - {{ ratio(1, 'n_released') }} as spread,
        if(n_recaptured > 0, (n_caught + 1) * marked / (n_recaptured + 1), null) as by_formula,
        {{ at_least('by_formula', 'n_caught') }} as abundance,
        -- Terms that the three variances share.
        {{ ratio('(marked - n_recaptured) * marked_after * spread', 'pow(marked, 2)') }} as marked_cv2,
        {{ ratio('(marked - n_recaptured) * spread', 'marked_after') }} as marked_after_cv2,
        {{ ratio('(abundance - n_caught) * (abundance - marked)', 'n_recaptured') }} as sampling_variance
    from occasions
),

survived as (
    select
        *,
        lead(abundance) over by_year as next_abundance,
        lead(marked_cv2) over by_year as next_marked_cv2,
        lead(sampling_variance) over by_year as next_sampling_variance,
        {{ ratio('nullif(lead(marked) over by_year, 0)', 'marked_after') }} as survival
    from sized
    window by_year as (partition by survey_id, species order by year)
),

estimated as (
    select
        *,
        next_abundance - survival * (abundance - n_removed) as recruits,
        abundance * (abundance - n_caught) * {{ ratio('marked_after * spread', 'marked') }} + sampling_variance
            as abundance_variance,
        pow(survival, 2) * (next_marked_cv2 + marked_after_cv2) + survival * (1 - survival) / marked_after
            as survival_variance,
        pow(recruits, 2) * next_marked_cv2
        + marked_after_cv2 * pow({{ ratio('survival * n_released * (abundance - marked)', 'marked') }}, 2)
        + {{ ratio(
            '(abundance - n_caught) * (next_abundance - recruits) * (abundance - marked) * (1 - survival)',
            'abundance * marked_after'
        ) }}
        + next_sampling_variance + pow(survival, 2) * sampling_variance as recruits_variance
    from survived
)

select
    survey_id,
    species,
    year,
    n_caught,
    n_recaptured,
    n_released,
    n_seen_again,
    n_missed,
    if(is_first, null, marked) as marked_alive,
    {% for name, floor in [('abundance', 'n_caught'), ('survival', 0), ('recruits', none)] %}
        {% set lower = name ~ ' - ' ~ critical_value() ~ ' * ' ~ name ~ '_se' %}
        {{ name }},
        if({{ name }}_variance > 0, {{ root(name ~ '_variance') }}, null) as {{ name }}_se,
        {{ lower if floor is none else at_least(lower, floor) }} as {{ name }}_lower,
        {{ name }} + {{ critical_value() }} * {{ name }}_se as {{ name }}_upper,
    {% endfor %}
    years_to_next,
    pow(survival, 1 / years_to_next) as annual_survival,
    {{ cautions(
        "case
            when count(*) over (partition by survey_id, species) < 3 then 'fewer than three years'
            when is_first then 'the first year gives no abundance'
            when years_to_next is null then 'the last year gives no estimates'
            when n_released = 0 then 'no tagged fish were released this year'
            when n_recaptured = 0 then 'no fish of earlier years were recaptured'
        end",
        "case
            when coalesce(abundance, survival) is null then null
            when n_seen_again = 0 then 'no standard error: none of this year''s fish was seen again'
            when (abundance is not null and abundance_se is null) or (survival is not null and survival_se is null)
                then 'too few recaptures for a standard error'
        end",
        "if(pools.water_id is null, 'the group mixes waters', null)",
        "if(by_formula < n_caught, 'abundance was raised to the number caught', null)",
        "if(survival > 1, 'survival is over 1', null)",
        "if(recruits < 0, 'recruits are negative', null)",
        "if(n_untraced > 0, 'marked fish with no tag were counted as new', null)"
    ) }} as status
from estimated
inner join ({{ pool_extents() }}) as pools using (survey_id)
order by survey_id, species, year
