-- One row per sample and quantity: its ratio, and the variance of that if interviews are independent.
with sums as (
    select
        cell_id,
        basis,
        quantity_id,
        count(*) as n_days,
        sum(n)::bigint as n,
        sum(base) as base,
        sum(amount) / sum(base) as rate,
        sum(base_squares) as base_squares,
        sum(amount_squares) as amount_squares,
        sum(products) as products
    from {{ ref('int_creel_tallies') }}
    group by all
),

residuals as (
    select *, amount_squares - 2 * rate * products + rate * rate * base_squares as residual_squares
    from sums
)

select
    * exclude (base_squares, amount_squares, products, residual_squares),
    case
        when n = 1 then {{ lone_variance('rate') }}
        else n / (n - 1) * {{ without_rounding_noise('residual_squares', 'amount_squares') }} / (base * base)
    end as variance
from residuals
