-- Walleye are of stock size from 10 inches, of quality size and legal from 15, and of preferred size from 20.
with lakes as (
    select
        survey_id,
        species,
        sum(n_fish) as n_all,
        sum(n_fish) filter (length_bin_in >= 10) as n_stock,
        sum(n_fish) filter (length_bin_in >= 15) as n_quality,
        sum(n_fish) filter (length_bin_in >= 20) as n_preferred,
        sum(total_length_in) / n_all as mean_length_in,
        sum(n_fish) filter (sex = 'male') / sum(n_fish) filter (sex = 'female') as males_per_female,
        sum(n_mature) filter (length_bin_in = 14) / sum(n_fish) filter (length_bin_in = 14) as mature_share
    from truth_length_frequency
    where species = 'walleye'
    group by all
)

select survey_id, 'sizes', unnest([1, 2]), unnest(['PSD', 'PSD-P']), '`psd`',
    100 * unnest([truth.n_quality, truth.n_preferred]) / truth.n_stock, unnest([found.psd, psd_p]),
    unnest([psd_lower, psd_p_lower]), unnest([psd_upper, psd_p_upper])
from lakes as truth
left join psd as found using (survey_id, species)
union all
select survey_id, 'sizes', 3, 'Share legal', '`percent_legal`',
    100 * n_quality / n_all, legal_pct, legal_pct_lower, legal_pct_upper
from lakes
left join percent_legal using (survey_id, species)
union all
select survey_id, 'sizes', 4, 'Mean length', '`catch_summary`', truth.mean_length_in, found.mean_length_in as estimate,
    estimate - 1.96 * mean_length_in_se, estimate + 1.96 * mean_length_in_se
from lakes as truth
left join catch_summary as found using (survey_id, species)
union all
select survey_id, 'sizes', 5, 'Males per female', '`sex_ratio`',
    truth.males_per_female, found.males_per_female, males_per_female_lower, males_per_female_upper
from lakes as truth
left join (from sex_ratio where size_class = 'all') as found using (survey_id, species)
union all
select survey_id, 'sizes', 6, 'Share mature at 14 inches', '`maturity_by_length`',
    100 * mature_share, mature_pct, mature_pct_lower, mature_pct_upper
from lakes
left join (from maturity_by_length where sex = 'all' and round(length_bin_in, 3) = 14) using (survey_id, species)
union all
select survey_id, 'sizes', 7, 'Weight exponent', '`length_weight`', truth.b, found.b, b_lower, b_upper
from truth_length_weight as truth
left join length_weight as found using (survey_id, species)
where species = 'walleye'
union all
-- The simulated walleye has the exponent of its standard weight, so relative weight is the same at any length.
select survey_id, 'sizes', 8, 'Relative weight', '`relative_weight`',
    100 * weight_lb_at_10_in * 453.59237 / (10 ** -5.453 * 254 ** 3.18),
    found.relative_weight, relative_weight_lower, relative_weight_upper
from truth_length_weight
left join relative_weight as found using (survey_id, species)
where species = 'walleye'
