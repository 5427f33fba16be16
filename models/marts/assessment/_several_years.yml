models:
  - name: jolly_seber
    description: >
      One row per survey or group, species and year, where tags were given and sought over several years. Fish that
      leave for good count as dead, and lost tags lower survival and raise recruits.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, year]}}
    columns:
      - {name: year, description: Year of sampling.}
      - {name: n_caught, description: "Different fish caught, from the length of the smallest tagged (n)."}
      - {name: n_recaptured, description: Those tagged in an earlier year (m).}
      - {name: n_released, description: Those released with a tag (R).}
      - {name: n_seen_again, description: Released fish that were caught in a later year (r).}
      - {name: n_missed, description: Fish caught both earlier and later but not this year (z).}
      - {name: marked_alive, description: Tagged fish alive just before sampling (M).}
      - {name: abundance, description: Fish alive at sampling (N).}
      - {name: survival, description: Share that survive and stay until the next year sampled. Not capped at 1.}
      - {name: recruits, description: Fish that join by the next year sampled and are alive then.}
      - {name: years_to_next, description: Years to the next year sampled.}
      - {name: annual_survival, description: Survival per year over that interval.}

  - name: marked_cohorts
    description: >
      One row per survey or group, species, year of estimate and year of marking: the marks that the next year's
      sample could meet. They rest on one mortality rate and one growth increment, and allow for no tag loss.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, year, marking_year]}}
    columns:
      - &year {name: year, description: The year that the estimate is for. The recapture sample is the next year's.}
      - {name: marking_year, description: Year in which the fish were marked.}
      - {name: n_marked, description: Fish marked and released that year.}
      - {name: n_legal, description: Those that would be of legal length by the recapture sample.}
      - {name: survivors, description: Those of them alive in the year of estimate.}
      - {name: n_available, description: "The survivors, to the nearest fish."}
      - {name: annual_mortality, description: The share taken off each year.}
      - &legal {name: legal_length_mm, description: The minimum length used.}
      - {name: annual_growth_mm, description: The growth added each year to sublegal fish.}

  - name: multi_year_abundance
    description: >
      One row per survey or group, species and year: Chapman's estimate from the marks of that and earlier years and
      the next year's catch. The limits leave out the error of mortality and growth, and years share their marks.
    config: {meta: {estimate: abundance}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, year]}}
    columns:
      - *year
      - {name: size_class, description: "legal, or all where no legal length is set."}
      - {name: n_cohorts, description: Years of marking that count.}
      - {name: n_marked, description: Marks at large (M).}
      - {name: n_examined, description: Fish of the size class examined the next year (C).}
      - {name: n_recaptured, description: Those that bore a mark of an earlier year (R).}
      - {name: abundance, description: Fish in the year of estimate.}
      - {name: smallest_length_mm, description: "The length from which it counts fish: a year's growth under the limit."}
      - {name: multi_year_limits, description: The setting used.}
      - {name: is_headline, description: Whether this is the year shown in abundance.}
      - {name: n_released, description: "Fish of the size class released with a numbered tag in the year itself, new or recaptured."}
      - {name: n_seen_next_year, description: Those of them caught the next year.}
      - {name: one_year_abundance, description: "The same fish as abundance, from those tags alone. It needs no mortality rate or growth."}
      - {name: one_year_status, description: "ok, or why one_year_abundance is missing or should be read with care."}

  - name: registered_harvest
    description: One row per water, species and year of a fishery in which every fish kept is registered.

  - name: registered_exploitation
    description: >
      One row per survey or group, species and year of harvest: the registered harvest over the stock estimated the
      year before. It takes registration as complete, so its limits are those of the stock alone.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, year]}}
    columns:
      - {name: year, description: Year of harvest.}
      - {name: abundance_year, description: Year of the abundance estimate.}
      - {name: harvested, description: Fish registered.}
      - &stock {name: abundance, description: The fishable stock.}
      - &stock_method {name: abundance_method, description: "The method that estimated it, or assumed."}
      - {name: exploitation, description: Share of the stock harvested (u).}
      - {name: z, description: Instantaneous total mortality.}
      - {name: f, description: "Instantaneous fishing mortality, uZ/A."}
      - {name: m, description: "Instantaneous natural mortality, Z - F."}
      - {name: is_headline, description: Whether this is the year shown in exploitation.}

  - name: fishable_recruitment
    description: >
      One row per survey or group, species with a legal length, and year: the share of the catch that has just reached
      that length. It is too low where the gear catches those fish less well than larger ones.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, year]}}
    columns:
      - {name: year, description: Year of capture.}
      - {name: n_measured, description: "Fish with a total length, netted or seen by a clerk."}
      - {name: n_legal, description: Those of legal length.}
      - {name: n_recruits, description: "Those less than the window past it, to the nearest fish. The share is of the unrounded number."}
      - {name: recruit_share, description: "Recruits as a share of n_legal, or of n_measured where the base is all."}
      - *legal
      - {name: recruit_window_mm, description: The width of the window.}
      - {name: recruitment_base, description: The setting used.}

  - name: allowable_catch
    description: >
      One row per survey or group and species with a legal length and a stock estimate: the yearly catch that recruits
      would replace. It is a ceiling that ignores natural deaths, meant for long-lived fish.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species]}}
    columns:
      - {name: n_years, description: Years of recruitment averaged.}
      - {name: max_exploitation, description: Mean of the yearly recruit shares.}
      - *stock
      - *stock_method
      - {name: allowable_catch, description: "Fish a year, rounded down. Its limits are those of the stock alone."}
      - {name: mean_registered_harvest, description: "Mean of all the water's years of registered harvest."}
      - {name: share_of_allowable_taken, description: That mean over the allowable catch.}

  - name: standing_crop
    description: >
      One row per survey or group and species: the fishable stock in numbers and weight, averaged over a group's
      surveys, against the yearly catch. Catch can exceed the crop where fish recruit fast, so it is not exploitation.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species]}}
    columns:
      - {name: n_estimates, description: Abundance estimates averaged.}
      - {name: abundance, description: "Fish of legal length (of any length without a limit): the mean of the estimates."}
      - name: abundance_over_all_surveys
        description: Cooper's mean, in which a survey that estimated only other species counts as zero.
      - {name: abundance_method, description: "The methods of the estimates, or assumed."}
      - {name: min_length_mm, description: The legal length.}
      - {name: mean_weight_g, description: "Mean weight of those fish, in grams."}
      - &biomass {name: biomass_lb, description: Weight of the crop in pounds.}
      - &per_acre {name: abundance_per_acre, description: Fish per acre.}
      - &per_ha {name: abundance_per_ha, description: Fish per hectare.}
      - &lb_per_acre {name: biomass_lb_per_acre, description: Pounds per acre.}
      - &kg_per_ha {name: biomass_kg_per_ha, description: Kilograms per hectare.}
      - &annual_catch {name: annual_catch, description: Fish that anglers kept in an average year.}
      - {name: catch_source, description: "creel, registered_harvest or settings."}
      - {name: n_catch_years, description: Years of catch averaged.}
      - {name: annual_catch_per_acre, description: Fish kept per acre.}
      - {name: annual_catch_lb_per_acre, description: "Pounds kept per acre, at the crop's mean weight."}
      - {name: catch_to_crop, description: annual_catch over abundance.}
      - {name: age_at_legal_size, description: "Age at the legal length on the growth curve, else the youngest legal age."}
      - {name: n_legal_keyed, description: Legal fish given ages by the key.}
      - &years_past {name: years_past_legal_size, description: Mean years that legal fish have lived since that age.}

  - name: standing_crop_totals
    description: One row per survey or group, adding up standing_crop. Species without an estimate add nothing.
    data_tests:
      - grain: {arguments: {columns: [survey_id]}}
    columns:
      - {name: n_species, description: Species with an estimate.}
      - {name: abundance, description: Their fish.}
      - {name: abundance_over_all_surveys, description: "The sum of Cooper's means."}
      - *biomass
      - *annual_catch
      - {name: annual_catch_of_estimated_species, description: The part of it that is of species with an estimate.}
      - {name: catch_to_crop, description: "Catch over crop, for the species that have both."}
      - {name: n_species_with_catch_above_crop, description: Species whose yearly catch exceeds their crop.}
      - *years_past
      - {name: n_species_not_estimated, description: Species marked or kept that have no estimate.}
      - *per_acre
      - *per_ha
      - *lb_per_acre
      - *kg_per_ha
