{% set pair = 'survey_id, species, comparison, structure, first_source, second_source' %}
{% set symmetry_tests = {
    'mcnemar': '0',
    'evans_hoenig': 'abs(difference)',
    'bowker': '1000 * least(first_age, second_age) + abs(difference)'
} %}

with cells as (
    select *, second_age - first_age as difference, (first_age + second_age) / 2 as mean_age
    from {{ in_batch(ref('age_agreement')) }}
),

-- Each test sorts the disagreements into classes, and asks whether they fall evenly on the two sides within each.
classes as (
    {% for name, class in symmetry_tests.items() %}
        select
            {{ pair }},
            '{{ name }}' as test,
            {{ class }} as class,
            sum(n_fish * sign(difference)) ** 2 / sum(n_fish) as term
        from cells
        where difference != 0
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

stacked as (
    select * from cells
    union all by name
    select * from classes
),

summed as (
    select
        {{ pair }},
        {% for name in symmetry_tests %}
            sum(term) filter (test = '{{ name }}') as {{ name }}_chi_square,
            count(*) filter (test = '{{ name }}') as {{ name }}_df,
        {% endfor %}
        sum(n_fish)::bigint as n_fish,
        sum(n_fish * (difference = 0)::integer) / sum(n_fish) as agreement,
        sum(n_fish * (abs(difference) <= 1)::integer) / sum(n_fish) as agreement_within_one_year,
        sum(n_fish * difference) / sum(n_fish) as mean_difference,
        sum(n_fish * {{ percent_of_mean_age('abs(difference) / 2', 'mean_age') }}) / sum(n_fish) as ape_pct,
        sum(n_fish * {{ percent_of_mean_age('abs(difference) / sqrt(2)', 'mean_age') }}) / sum(n_fish) as acv_pct
    from stacked
    group by all
)

select
    {{ pair }},
    n_fish,
    agreement,
    agreement_within_one_year,
    mean_difference,
    ape_pct,
    acv_pct,
    {% for name in symmetry_tests %}
        {{ name }}_chi_square,
        {{ name }}_df,
        chi2_upper_tail({{ name }}_chi_square, {{ name }}_df) as {{ name }}_p,
    {% endfor %}
    if(mcnemar_df = 0, 'no disagreements to test', 'ok') as status
from summed
order by all
