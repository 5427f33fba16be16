{#
    Fails where a total is not the sum of its strata, or where strata have no total. A total may be null
    while some strata are not, but only if another is null too.
#}
{% test strata_add_up(model, strata, column, by=[]) %}
    with sums as (
        select
            strata.survey_id,
            scopes.scope,
            case scopes.scope
                when 'period' then periods.period
                when 'season' then periods.season
                when 'year' then periods.year
                else strata.survey_id
            end as label,
            {% for key in by %}strata.{{ key }},{% endfor %}
            sum(strata.{{ column }}) as expected,
            count(strata.{{ column }}) < count(*) as has_unknown
        from {{ strata }} as strata
        inner join {{ ref('creel_periods') }} as periods
            on strata.survey_id = periods.survey_id and strata.period = periods.period
        cross join (values ('period'), ('season'), ('year'), ('survey')) as scopes (scope)
        group by all
    )

    select survey_id, scope, label, sums.expected, totals.{{ column }} as found
    from (select * from sums where label is not null) as sums
    full join {{ model }} as totals using ({{ (['survey_id', 'scope', 'label'] + by) | join(', ') }})
    where totals.status is null
        or not coalesce(
            abs(totals.{{ column }} - sums.expected) <= 1e-9 * sums.expected,
            totals.{{ column }} is null and sums.has_unknown,
            false
        )
{% endtest %}
