-- Data issues about lengths and weights; a row gets one about its length at most.
{% set origin = 'survey_id, species, length_mm, load_id, source_file, source_sheet, source_row' %}

with measured as not materialized (
    select 'fish' as table_name, {{ origin }}, age, gear
    from {{ in_batch(ref('fish')) }}
    where length_mm is not null
    union all by name
    select 'ages' as table_name, {{ origin }}, if(is_used, final_age, null) as age
    from {{ in_batch(ref('ages')) }}
    where length_mm is not null and not is_in_fish
),

gear_means as (
    select 'fish' as table_name, survey_id, species, gear, sum(sum_of_lengths) / sum(n_measured) as mean_length_mm
    from {{ in_batch(ref('int_size_tallies')) }}
    where n_measured > 0
    group by all
),

-- A whole file in inches has no odd fish to stand out. Its longest fish gives it away.
short_files as (
    select table_name, survey_id, load_id, source_file, source_sheet, max(length_mm) as longest_mm
    from measured
    group by all
    having max(length_mm) < 50
),

age_groups as (
    select
        survey_id,
        species,
        age,
        count(*) >= 5 as is_well_sampled,
        median(length_mm::double) as median_mm,
        -- Five robust standard deviations, as a factor from 1.5 to 2.5. Young fish vary more, so they get more.
        least(greatest(exp(5 * 1.4826 * mad(ln(length_mm::double))), 1.5 + 0.5 / greatest(age, 1)), 2.5) as leeway
    from measured
    where age is not null
    group by survey_id, species, age
),

-- A thinly sampled age is bounded from below by the younger ages and from above by the older.
age_ranges as (
    select
        survey_id,
        species,
        age,
        arg_max(median_mm / leeway, age) filter (where is_well_sampled and age > 0) over (
            partition by survey_id, species order by age asc
        ) as shortest_mm,
        arg_min(median_mm * leeway, age) filter (where is_well_sampled and age > 0) over (
            partition by survey_id, species order by age desc
        ) as longest_mm
    from age_groups
),

judged_lengths as (
    select
        measured.*,
        measured.length_mm::double as mm,
        case
            when mm > known.max_length_mm then {
                'issue': 'length beyond the species'' range',
                'detail': format(
                    '{:g} mm, where {:g} mm is the most expected. Check the digits and the unit.',
                    mm,
                    known.max_length_mm
                )
            }
            -- A year-old fish is seldom under a 25th of its species' greatest length, but its length in inches is.
            when (measured.age >= 1 and 25.4 * mm <= coalesce(known.max_length_mm, 700) and mm < 100)
                or (measured.age >= 2 and mm < 30) then {
                'issue': 'length far off for its age',
                'detail': format('{:g} mm at age {}. Probably inches entered as millimetres.', mm, measured.age)
            }
            when short_files.longest_mm is not null and known.max_length_mm is not null then {
                'issue': 'length in the wrong unit',
                'detail': format(
                    '{:g} mm, and this file has no fish over {:g} mm in the survey. Probably inches or centimetres.',
                    mm,
                    short_files.longest_mm::double
                )
            }
            when 8 * mm < gear_means.mean_length_mm and coalesce(10 * mm <= known.max_length_mm, true) then {
                'issue': 'length in the wrong unit',
                'detail': format(
                    '{:g} mm, where the mean in this gear is {:.0f} mm. Probably inches or centimetres.',
                    mm,
                    gear_means.mean_length_mm
                )
            }
            when mm < age_ranges.shortest_mm then {
                'issue': 'length far off for its age',
                'detail': format(
                    '{:g} mm at age {}; the other fish suggest {:.0f} mm or more.',
                    mm,
                    measured.age,
                    age_ranges.shortest_mm
                )
            }
            when mm > age_ranges.longest_mm then {
                'issue': 'length far off for its age',
                'detail': format(
                    '{:g} mm at age {}; the other fish suggest {:.0f} mm or less.',
                    mm,
                    measured.age,
                    age_ranges.longest_mm
                )
            }
        end as fault
    from measured
    left join {{ ref('species') }} as known on measured.species = known.species
    left join gear_means
        on measured.survey_id = gear_means.survey_id and measured.species = gear_means.species
        and measured.gear is not distinct from gear_means.gear and measured.table_name = gear_means.table_name
    left join short_files
        on measured.table_name = short_files.table_name and measured.survey_id = short_files.survey_id
        and measured.load_id = short_files.load_id and measured.source_file = short_files.source_file
        and measured.source_sheet is not distinct from short_files.source_sheet
    left join age_ranges
        on measured.survey_id = age_ranges.survey_id and measured.species = age_ranges.species
        and measured.age = age_ranges.age
),

weighed as (
    select
        fish.survey_id,
        fish.species,
        fish.load_id,
        fish.source_file,
        fish.source_sheet,
        fish.source_row,
        fish.weight_g,
        coalesce(fish.total_length_mm, fish.length_mm)::double as mm,
        {{ is_possible_weight('fish.length_mm', 'fish.weight_g') }} as is_possible,
        lines.n_fish,
        lines.residual_sd,
        log10(fish.weight_g) - lines.log10_a - lines.b * log10(mm) as residual,
        -- A wild fish drags the line towards itself, so it is judged against the line of the others.
        if(fish.is_recapture or fish.count != 1, 0, least(
            1 / lines.n_fish
            + pow((log10(mm) - lines.mean_log10_length) / lines.sd_log10_length, 2) / (lines.n_fish - 1),
            0.99
        )) as leverage,
        residual / (1 - leverage) as miss
    from {{ in_batch(ref('fish')) }} as fish
    left join {{ in_batch(ref('length_weight')) }} as lines
        on fish.survey_id = lines.survey_id and fish.species = lines.species and lines.n_fish >= 8
        and lines.length_type = if(fish.total_length_mm is null, fish.length_type, 'total')
    where fish.length_mm is not null and fish.weight_g is not null
),

odd_weights as (
    select *, weight_g / pow(10, miss) as expected_g
    from weighed
    where not is_possible or (
        abs(miss) > log10(1.5)
        -- Scales that read to a gram or two make small fish look far off.
        and abs(weight_g - weight_g / pow(10, miss)) > 5
        -- The studentized deleted residual is beyond 4, without dividing by a variance that may be zero.
        and residual * miss * (n_fish - 3) > 16 * (pow(residual_sd, 2) * (n_fish - 2) - residual * miss)
    )
)

select
    fault.issue,
    table_name,
    survey_id,
    species,
    fault.detail,
    load_id,
    source_file,
    source_sheet,
    source_row
from judged_lengths
where fault is not null
union all by name
{% set detail %}
    format('{:g} g at {:g} mm', weight_g, mm) || case
        when is_possible then format(', where the other fish suggest {:.0f} g.', expected_g)
        else ', which no fish could be. Left out of length_weight and relative_weight.'
    end
{% endset %}
select {{ data_issue('weight far off for its length', 'fish', detail, 'survey_id', 'species', 'odd_weights') }}
from odd_weights
