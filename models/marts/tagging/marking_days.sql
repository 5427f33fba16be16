with days as (
    select
        survey_id,
        species,
        size_class,
        date,
        {% for column in ['n_examined', 'n_recaptured', 'n_marked', 'n_marked_dead', 'n_tags_lost', 'n_retagged'] %}
            sum({{ column }}) as {{ column }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('int_mark_captures') }}
    where stage = 'marking'
    group by all
)

select
    *,
    coalesce(round(sum(n_marked + n_retagged - n_marked_dead - n_tags_lost) over earlier_days, 9), 0) as n_at_large,
    -- On the first day of marking, batch marks given that morning may come back.
    date is not null and not bool_or(date is null) over population
    and n_recaptured > if(n_at_large > 0, n_at_large, n_marked) + 1e-9 as has_excess_recaptures
from days
where n_examined + n_marked + n_marked_dead + n_tags_lost > 0
window
    population as (partition by survey_id, species, size_class),
    earlier_days as (population order by date rows between unbounded preceding and 1 preceding)
order by survey_id, species, size_class, date
