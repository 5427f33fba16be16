models:
  - name: abundance
    description: >
      One row per survey or group, species, size class and method: the number of fish when marking or removal began.
      Rows are rival estimates and never add. The multiple-census methods see only the fish that came to the
      nets, and tend to be low. Many rows with an estimate have a caution in status, so filter on is_reliable.
    config: {meta: {estimate: abundance}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, size_class, method]}}
    columns:
      - {name: size_class, description: "all (of the sizes that the gear catches), legal, or adult (legal, or sublegal and mature or of known sex)."}
      - {name: abundance, description: Number of fish.}
      - {name: cv, description: Standard error over the estimate.}
      - name: covers_water
        description: False where removal or depletion counted only the sites sampled. Such rows have no density.
      - {name: is_reliable, description: Whether cv is known and at most max_reliable_cv.}
      - {name: max_reliable_cv, description: The setting used.}
      - {name: abundance_per_acre, description: Fish per acre. Null where the water has no area.}
      - {name: abundance_per_ha, description: Fish per hectare.}
      - {name: limits, description: "How the 95% limits were found: poisson, binomial, symmetric, lognormal or t."}
      - {name: n_marked, description: "M: fish released with a mark, net of deaths and lost tags during marking. Legal fish, for adults by expansion."}
      - {name: n_examined, description: "C: fish examined for marks, after recruits were removed."}
      - {name: n_recaptured, description: "R: marked fish among those examined."}
      - {name: n_recruits_removed, description: Fish left out of C because they were judged sublegal at marking.}
      - {name: n_days, description: "Days with a catch, in a multiple census."}
      - {name: monthly_growth_mm, description: "Growth in a month by which recruits were judged, in millimetres."}
      - {name: adult_expansion_factor, description: Adults per legal fish in the marking catch.}
      - {name: legal_length_mm, description: "The legal length used, in millimetres."}

  - name: marking_days
    description: >
      One row per marking survey, species, size class and day with a catch: the table behind a multiple census.
      Counts are fractional where unmeasured fish were shared among size classes. Undated fish have a null date.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, size_class, date]}}
    columns:
      - {name: size_class, description: "all, legal or adult."}
      - {name: date, description: Day of the catch.}
      - {name: n_examined, description: "Fish examined for marks, recaptures included."}
      - {name: n_recaptured, description: Fish that came in with this survey's mark.}
      - {name: n_marked, description: Fish released with their first mark.}
      - {name: n_marked_dead, description: Recaptures that died or were kept.}
      - {name: n_tags_lost, description: Live recaptures that had lost their tag.}
      - {name: n_retagged, description: Those of them that were given a new one.}
      - {name: n_at_large, description: Marks at large at the start of the day.}
      - {name: has_excess_recaptures, description: Whether the day had more recaptures than there were marks.}

  - name: abundance_predictions
    description: >
      One row per marking survey, species and published regression of abundance on lake area, with the survey's
      own estimates beside it. The regressions are for walleye in Michigan and Wisconsin, and one lake may hold
      a fifth to five times its prediction.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, model_id]}}
    columns:
      - {name: model_id, description: The regression.}
      - {name: size_class, description: The fish that it predicts.}
      - {name: area_acres, description: Surface area in acres.}
      - {name: predicted_abundance, description: Number of fish predicted from area alone.}
      - {name: predicted_per_acre, description: The prediction per acre.}
      - {name: predicted_per_ha, description: The prediction per hectare.}
      - {name: single_census, description: The chapman estimate.}
      - {name: single_census_ratio, description: That estimate over the prediction.}
      - {name: multiple_census, description: The schumacher_eschmeyer estimate.}
      - {name: multiple_census_ratio, description: That estimate over the prediction.}
      - {name: region, description: Where the regression's lakes are.}
      - {name: r_squared, description: Share of the variance in ln(abundance) that it explained.}
      - {name: is_current, description: False where a later fit has replaced it.}
      - {name: citation, description: Its source.}
