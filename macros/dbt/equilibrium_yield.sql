{#
    Ricker's equilibrium yield model, as a DuckDB table macro. The build installs it in the warehouse, where
    yield_per_recruit, current_yield and `fyke what-if` all call it.

    It takes the name of a table whose rows are scenarios: rows of yield_parameters, with f, m and the rule
    (entry_age or min_length_mm, and max_length_mm, slot_lower_mm, slot_upper_mm) replaced by those to be tried.
    It returns them with results for 1,000 recruits, which are null where a parameter is missing.
#}
{% macro install_equilibrium_yield() %}
{% set never = 1000000 %}
-- The F that gives an exploitation rate beside natural mortality M. Each round of F = uZ/A comes closer.
create or replace macro f_for_exploitation(exploitation, m) as list_reduce(
    range(600)::double[], lambda guess, step: {{ fishing_mortality('exploitation', 'guess + m') }}, 0::double
);

create or replace macro equilibrium_yield(scenario_table) as table

with rules as materialized (
    select
        * replace (if(is_max_age_set, max_age, {{ oldest_age('recruit_age', 'm') }}) as max_age),
        row_number() over () as scenario_key,
        coalesce(entry_age, {{ fishing_age('min_length_mm', never) }}) as fished_from,
        coalesce({{ fishing_age('max_length_mm', never) }}, {{ never }}) as fished_until,
        {{ fishing_age('slot_lower_mm', never) }} as slot_from,
        {{ fishing_age('slot_upper_mm', never) }} as slot_until
    from query_table(scenario_table)
),

-- Life is cut at each birthday and wherever the rule changes, so that rates are constant within a span.
cuts as (
    select
        scenario_key, linf_mm, k, t0, weight_ln_a, weight_b, m, young_m, young_m_last_ages, maturity_age, max_age,
        yield_method, f, fished_from, fished_until, slot_from, slot_until,
        unnest(list_distinct(generate_series(recruit_age, max_age)::double[] || [
            cut for cut in [fished_from, fished_until, slot_from, slot_until] if cut between recruit_age and max_age
        ])) as age
    from rules
    where has_model and f is not null and fished_from is not null
),

spans as (
    select
        *,
        -- Null for the oldest age, a plus group that no longer grows.
        lead(age) over (partition by scenario_key order by age) - age as years,
        coalesce(young_m[len([last_age for last_age in young_m_last_ages if last_age < floor(age)]) + 1], m) as span_m,
        if(age >= fished_from and age < fished_until and (age >= slot_from and age < slot_until) is not true, f, 0)
            as span_f,
        span_m + span_f as span_z
    from cuts
),

survivors as (
    select
        *,
        1000 * exp(-coalesce(sum(span_z * years) over younger, 0)) as alive,
        1000 * exp(-coalesce(sum(span_m * years) over younger, 0)) as alive_unfished
    from spans
    window younger as (partition by scenario_key order by age rows between unbounded preceding and 1 preceding)
),

caught as (
    select
        *,
        coalesce(exp(-span_z * years), 0) as survival,
        alive * span_f / span_z * (1 - survival) as span_harvest,
        -- Fewer fish are left late in a span, so the mean age at capture falls before its middle.
        age + case
            when years is null then 0
            when span_z * years < 1e-4 then years / 2
            else 1 / span_z - years * survival / (1 - survival)
        end as age_caught,
        {{ weight_at_age('age') }} as opening_weight_g,
        span_harvest * {{ weight_at_age('age_caught') }} as continuous_yield_g,
        if(
            yield_method = 'annual' and years is not null,
            span_f * years * alive * (opening_weight_g + survival * {{ weight_at_age('age + years') }}) / 2,
            continuous_yield_g
        ) as span_yield_g,
        age >= maturity_age and age = floor(age) as is_spawning
    from survivors
),

totals as (
    select
        scenario_key,
        sum(span_harvest order by age) as harvested,
        sum(span_yield_g order by age) as yield_g,
        sum(continuous_yield_g order by age) as continuous_g,
        sum(span_harvest * {{ length_at_age('age_caught') }} order by age) as total_length_mm,
        sum(alive * opening_weight_g order by age) filter (is_spawning) as spawning_g,
        sum(alive_unfished * opening_weight_g order by age) filter (is_spawning) as unfished_g
    from caught
    group by scenario_key
)

select
    rules.* exclude (scenario_key, fished_from, fished_until, slot_from, slot_until)
    replace ({{ at_least('nullif(rules.fished_from, ' ~ never ~ ')', 'rules.recruit_age') }} as entry_age),
    {{ length_at_age(at_least('nullif(rules.fished_from, ' ~ never ~ ')', 'rules.recruit_age')) }}
        as length_at_entry_mm,
    {{ inches('length_at_entry_mm') }} as length_at_entry_in,
    {{ exploitation_at('rules.f', 'rules.m') }} as exploitation,
    {{ pounds('totals.yield_g') }} as yield_lb,
    totals.yield_g / 1000 as yield_kg,
    totals.harvested,
    {{ ratio('totals.total_length_mm', 'totals.harvested') }} as mean_length_mm,
    {{ inches('mean_length_mm') }} as mean_length_in,
    {{ pounds(ratio('totals.continuous_g', 'totals.harvested')) }} as mean_weight_lb,
    {{ ratio('totals.continuous_g', 'totals.harvested') }} / 1000 as mean_weight_kg,
    {{ pounds('totals.spawning_g') }} as spawning_biomass_lb,
    totals.spawning_g / 1000 as spawning_biomass_kg,
    {{ pounds('totals.unfished_g') }} as unfished_spawning_biomass_lb,
    {{ ratio('totals.spawning_g', 'totals.unfished_g') }} as spawning_ratio,
    case
        when totals.harvested = 0 and rules.f > 0 then 'the average fish never reaches a size that may be kept'
        when rules.slot_until = {{ never }} then 'the average fish never outgrows the slot, so it acts as a maximum'
        when totals.yield_g > 1.05 * totals.continuous_g
            then 'the annual method overstates this yield by more than 5%; set yield_method to continuous'
    end as scenario_warning
from rules
left join totals on rules.scenario_key = totals.scenario_key;

comment on macro f_for_exploitation is 'The F that takes this share of the fish in a year, beside natural mortality m.';
comment on macro table equilibrium_yield is
'Yield and spawning biomass per 1,000 recruits for each row of a named table shaped like yield_parameters.'
{% endmacro %}
