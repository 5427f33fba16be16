models:
  - name: tag_returns
    description: >
      One row per report of a tag, as loaded, with the tagging that it was matched to. Count rows with is_counted.
      Tags that a clerk recorded in creel_fish are in tag_history instead.
    columns:
      - {name: survey_id, description: "The survey in which the fish was tagged, as given or as matched."}
      - {name: species, description: "Species at tagging, or as reported where no tagging matches."}
      - {name: tagging_date, description: Day on which the fish was tagged.}
      - {name: days_at_large, description: Days from tagging to this catch.}
      - {name: is_reward, description: Whether the fish bore a reward tag.}
      - {name: is_within_year, description: Whether it was caught within 365 days of its tagging.}
      - {name: is_counted, description: Whether this is the one report that counts for its catch.}

  - name: tag_history
    description: >
      One row per tagged fish and time that it was handled or reported, from its tagging on. Tag numbers are
      reused, so identify a fish by survey_id and fish_number. Recaptures that match no tagging are in data_issues.
    data_tests:
      - grain: {arguments: {columns: [survey_id, fish_number, encounter]}}
    columns:
      - {name: survey_id, description: The survey in which the fish was tagged.}
      - {name: tag, description: The tag that it was first given.}
      - {name: fish_id, description: Its fish_id at tagging.}
      - {name: fish_number, description: "The fish, numbered in order of tagging. Loading more fish may change it."}
      - {name: encounter, description: "1 for the tagging, then in order of date."}
      - {name: date, description: Day of the encounter.}
      - {name: event, description: "tagging, netting, creel (in creel_fish), or a return by an angler or clerk."}
      - {name: event_survey_id, description: The survey that handled the fish. Null for a return.}
      - {name: effort_id, description: The lift or run that caught it.}
      - {name: days_at_large, description: Days since tagging.}
      - {name: length_type, description: How the length was taken.}
      - {name: fate, description: "released, dead or kept."}
      - {name: is_reward, description: Whether the fish bore a reward tag.}
      - {name: replacement_tag, description: New tag given at this encounter.}
      - {name: is_counted, description: "False for a second report of one catch, or a report after the fish's death."}

  - name: movement
    description: >
      One row per marking survey, species, source of recapture, tagging place and recapture place that has a
      recapture. Places are sections. The counts follow where people netted and fished as much as where fish went.
    data_tests:
      - grain:
          arguments:
            columns: [survey_id, species, recapture_source, tagging_place, recapture_place, is_other_water]
    columns:
      - {name: recapture_source, description: "marking, later_netting, angler, or clerk (seen by a clerk and not reported)."}
      - {name: tagging_place, description: Section in which the fish were tagged. Null where it was not recorded.}
      - {name: recapture_place, description: "Section, or other water, in which they were caught again."}
      - {name: is_other_water, description: Whether that was in another water.}
      - {name: n_recaptures, description: Times that a fish was caught there.}
      - {name: n_fish, description: Different fish among them.}
      - {name: median_days_at_large, description: Median days since tagging.}
      - {name: proportion, description: Share of this tagging place's recaptures whose place is known.}

  - name: tag_loss
    description: >
      One row per tagging survey, species and stage. Only the `year` row adjusts exploitation. Loss during marking
      is mostly caused by nets, and a tag missing from a return may only have been left off the form.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, stage]}}
    columns:
      - {name: stage, description: "marking, year (the recapture sample), or double_tags (returns of double-tagged fish)."}
      - {name: n_examined, description: Fish seen again that had been tagged.}
      - {name: n_lost, description: Those that had lost a tag.}
      - {name: tag_loss, description: Share of tags lost.}
      - {name: tag_loss_used, description: "What exploitation is adjusted by: the loss seen, else assumed_tag_loss, else 0."}
      - {name: n_first_only, description: Double-tagged fish returned with the first tag alone.}
      - {name: n_second_only, description: Double-tagged fish returned with the second tag alone.}
