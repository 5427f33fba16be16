-- Each model gives survey_id, species, size_class, method, abundance, its _se, _lower and _upper, and status.
-- Its other columns come through by name.
with estimates as (
    {% for model in ['int_single_census', 'int_multiple_census', 'int_assessment_abundance'] %}
        select * from {{ ref(model) }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
),

areas as (
    {{ pool_extents() }}
),

judged as (
    select
        estimates.* replace (coalesce(estimates.covers_water, true) as covers_water),
        if(estimates.covers_water is false, null, areas.area_acres) as area_acres,
        {{ ratio('estimates.abundance_se', 'estimates.abundance') }} as cv,
        {{ setting('max_reliable_cv', 'estimates.survey_id', 'estimates.species') }}::double as max_reliable_cv,
        {{ setting('legal_length_mm', 'estimates.survey_id', 'estimates.species') }}::double as legal_length_mm
    from estimates
    left join areas on estimates.survey_id = areas.survey_id
)

{% set leading %}
    survey_id, species, size_class, method, abundance, abundance_se, abundance_lower, abundance_upper, cv
{% endset %}

select
    {{ leading }},
    if(abundance is null, null, coalesce(cv <= max_reliable_cv, false)) as is_reliable,
    {% for unit, area in [('acre', 'area_acres'), ('ha', hectares('area_acres'))] %}
        {% for part in ['', '_se', '_lower', '_upper'] %}
            abundance{{ part }} / {{ area }} as abundance_per_{{ unit }}{{ part }},
        {% endfor %}
    {% endfor %}
    * exclude ({{ leading }}, area_acres, status),
    {{ inches('legal_length_mm') }} as legal_length_in,
    {{ inches('monthly_growth_mm') }} as monthly_growth_in,
    {{ cautions(
        "nullif(status, 'ok')",
        "if(cv > max_reliable_cv, printf('unreliable: CV over %.2f', max_reliable_cv), null)"
    ) }} as status
from judged
order by survey_id, species, size_class, method
