with weighed as (
    select
        survey_id,
        species,
        count,
        if(total_length_mm is null, length_type, 'total') as length_type,
        coalesce(total_length_mm, length_mm)::double as length_mm,
        weight_g,
        {{ is_possible_weight('length_mm', 'weight_g') }} as is_possible
    from {{ ref('fish') }}
    -- A subsample counts here: it is often the only fish that were weighed.
    where not is_recapture and count > 0 and length_mm is not null and weight_g is not null
),

survey_sums as (
    select
        survey_id,
        species,
        length_type,
        {{ fish_where('is_possible', 'count') }} as n,
        {{ fish_where('not is_possible', 'count') }} as n_impossible,
        min(length_mm) filter (where is_possible) as min_length_mm,
        max(length_mm) filter (where is_possible) as max_length_mm,
        {% set x, y = 'log10(length_mm)', 'log10(weight_g)' %}
        {% for name, term in [('x', x), ('y', y), ('xx', x ~ '*' ~ x), ('xy', x ~ '*' ~ y), ('yy', y ~ '*' ~ y)] %}
            fsum(count * {{ term }}) filter (where is_possible) as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from weighed
    group by all
),

pooled_sums as (
    select
        pools.survey_id,
        sums.species,
        sums.length_type,
        sum(sums.n)::bigint as n_fish,
        sum(sums.n_impossible)::bigint as n_impossible,
        min(sums.min_length_mm) as min_length_mm,
        max(sums.max_length_mm) as max_length_mm,
        sum(sums.x) / n_fish as mean_x,
        sum(sums.y) / n_fish as mean_y,
        sum(sums.xx) - n_fish * mean_x * mean_x as sxx,
        sum(sums.xy) - n_fish * mean_x * mean_y as sxy,
        sum(sums.yy) - n_fish * mean_y * mean_y as syy,
        sum(sums.yy) as yy
    from survey_sums as sums
    inner join {{ ref('int_survey_pools') }} as pools on sums.survey_id = pools.member_survey_id
    group by pools.survey_id, sums.species, sums.length_type
),

-- Fork and total lengths never share a line.
commonest_type as (
    select * from pooled_sums
    qualify row_number() over (partition by survey_id, species order by n_fish desc, length_type desc) = 1
),

populations as (
    select distinct pools.survey_id, handled.species
    from {{ ref('int_size_limits') }} as handled
    inner join {{ ref('int_survey_pools') }} as pools on handled.survey_id = pools.member_survey_id
),

fitted as (
    select
        populations.*,
        sums.* exclude (survey_id, species),
        case
            when coalesce(sums.n_fish, 0) < 3 then 'fewer than 3 fish with a length and a weight'
            -- Over a narrower range the slope is noise, and can be of any size.
            when sums.max_length_mm < 1.01 * sums.min_length_mm then 'the fish are all of one length'
        end as obstacle,
        if(obstacle is null, {{ ratio('sums.sxy', 'sums.sxx') }}, null) as b,
        {{ unexplained_squares('sums.yy', 'sums.yy - sums.syy + b * sums.sxy') }} as residual_squares,
        {{ root('residual_squares / (sums.n_fish - 2)') }} as residual_sd
    from populations
    left join commonest_type as sums on populations.survey_id = sums.survey_id and populations.species = sums.species
)

select
    survey_id,
    species,
    length_type,
    coalesce(n_fish, 0) as n_fish,
    coalesce(n_impossible, 0) as n_impossible,
    mean_y - b * mean_x as log10_a,
    residual_sd * {{ root('1 / n_fish + mean_x * mean_x / sxx') }} as log10_a_se,
    b,
    residual_sd / {{ root('sxx') }} as b_se,
    b - {{ critical_value('n_fish - 2') }} * b_se as b_lower,
    b + {{ critical_value('n_fish - 2') }} * b_se as b_upper,
    case when b is not null and syy > 1e-9 then least(b * sxy / syy, 1) end as r_squared,
    residual_sd,
    exp(pow(residual_sd * ln(10), 2) / 2) as bias_factor,
    min_length_mm,
    {{ inches('min_length_mm') }} as min_length_in,
    max_length_mm,
    {{ inches('max_length_mm') }} as max_length_in,
    mean_x as mean_log10_length,
    {{ root(ratio('sxx', 'n_fish - 1')) }} as sd_log10_length,
    case
        when obstacle is not null then obstacle
        when b not between 2 and 4 then 'unlikely exponent: outside 2 to 4'
        else 'ok'
    end as status
from fitted
order by survey_id, species
