with by_bin as (
    select
        donors.survey_id,
        donors.species,
        donors.sex,
        donors.stratum,
        cells.age,
        donors.n_aged = 0 as is_filled,
        sum(cells.n_aged * sign(donors.n_aged))::bigint as n_aged,
        sum(donors.share * cells.proportion) as proportion
    from {{ in_batch(ref('int_key_donors')) }} as donors
    inner join {{ in_batch(ref('int_key_cells')) }} as cells
        on donors.survey_id = cells.survey_id
        and donors.species = cells.species
        and donors.sex = cells.sex
        and donors.donor = cells.stratum
    where donors.stratum >= 0
    group by all
)

select
    by_bin.survey_id,
    by_bin.species,
    by_bin.sex,
    {{ length_bin_edges('by_bin.stratum', 'populations.bin_width_mm') }},
    by_bin.age,
    by_bin.n_aged,
    by_bin.proportion,
    by_bin.is_filled,
    populations.length_type,
    populations.ageing_structure
from by_bin
inner join {{ in_batch(ref('int_populations')) }} as populations using (survey_id, species, sex)
order by all
