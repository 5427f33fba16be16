-- Whose ages each stratum takes: its own, else the nearest bin's that has aged fish (half each, if two are as near).
with neighbours as (
    select
        *,
        max(stratum) filter (n_aged > 0 and stratum >= 0) over (
            partition by survey_id, species, sex order by stratum
        ) as below,
        min(stratum) filter (n_aged > 0) over (partition by survey_id, species, sex order by stratum desc) as above
    from {{ in_batch(ref('int_length_strata')) }}
),

nearest as (
    select
        *,
        case
            when n_aged > 0 then [stratum]
            when above is null or stratum - below < above - stratum then [below]
            when below is null or stratum - below > above - stratum then [above]
            else [below, above]
        end as donors
    from neighbours
)

select
    * exclude (below, above, donors),
    unnest(donors) as donor,
    1 / len(donors) as share
from nearest
