with defaults as (select * from {{ ref('default_settings') }}),

given as (
    select name, value, survey_id, species, sex, reason, source_id, false as is_default
    from {{ source('records', 'settings') }}
    union all by name
    select name, default_value as value, true as is_default
    from defaults
    where default_value is not null
),

in_millimetres as (
    select
        * exclude (name, value),
        regexp_replace(name, '_in$', '_mm') as name,
        case
            when suffix(name, '_in') then {{ millimetres('value::decimal(18, 6)') }}::decimal(10, 4)::double::varchar
            else value
        end as value,
        -- A row that names more is more specific; between equals, survey beats species, and species beats sex.
        case
            when is_default then 0
            else 1 + 14 * (survey_id is not null)::integer + 12 * (species is not null)::integer
                + 11 * (sex is not null)::integer
        end as precedence
    from given
),

pools as (select distinct survey_id from {{ ref('int_survey_pools') }}),

applied as (
    select in_millimetres.* replace (pools.survey_id as survey_id)
    from in_millimetres
    cross join pools
    where in_millimetres.survey_id is null
    union all by name
    select * from in_millimetres
    where survey_id is not null
)

select survey_id, name, species, sex, value, reason, is_default, precedence
from applied
qualify row_number() over (partition by survey_id, name, species, sex order by precedence desc, source_id desc) = 1
