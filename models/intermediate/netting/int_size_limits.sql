-- One row per survey and species handled, with the lengths that divide it into size classes.
with populations as (select distinct survey_id, species from {{ ref('int_catches_by_effort') }}),

chosen as (
    select
        p.survey_id,
        p.species,
        {{ setting('length_bin_mm', 'p.survey_id', 'p.species') }}::decimal(10, 4) as bin_width_mm,
        {{ setting('legal_length_mm', 'p.survey_id', 'p.species') }}::decimal(18, 4) as legal_length_mm,
        {{ setting('psd_length_units', 'p.survey_id', 'p.species') }} as psd_length_units,
        {{ setting('psd_gears', 'p.survey_id', 'p.species') }} as psd_gears,
        {{ setting('size_standard_habitat', 'p.survey_id', 'p.species') }} as habitat
    from populations as p
)

select
    chosen.*,
    {% for category in ['stock', 'quality', 'preferred', 'memorable', 'trophy'] %}
        case chosen.psd_length_units
            when 'metric' then 10 * string_split(standards.centimetres, ';')[{{ loop.index }}]::decimal(6, 2)
            else {{ millimetres("string_split(standards.inches, ';')[" ~ loop.index ~ "]::decimal(6, 2)") }}
        end::decimal(10, 4) as {{ category }}_length_mm,
    {% endfor %}
    standards.source as psd_source
from chosen
left join {{ ref('psd_lengths') }} as standards
    on chosen.species = standards.species and chosen.habitat = coalesce(standards.habitat, chosen.habitat)
