select
    strata.survey_id,
    strata.species,
    strata.sex,
    {{ length_bin_edges('strata.stratum', 'populations.bin_width_mm') }},
    strata.n_caught as n_fish,
    strata.n_caught / sum(strata.n_caught) over (partition by strata.survey_id, strata.species, strata.sex)
        as proportion,
    strata.n_aged,
    populations.is_from_subsample,
    populations.length_type,
    populations.bin_width_mm,
    {{ inches('populations.bin_width_mm') }} as bin_width_in
from {{ in_batch(ref('int_length_strata')) }} as strata
inner join {{ in_batch(ref('int_populations')) }} as populations using (survey_id, species, sex)
where strata.stratum >= 0 and strata.n_caught > 0
order by all
