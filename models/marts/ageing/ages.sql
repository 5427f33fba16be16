select
    readings.survey_id,
    readings.species,
    readings.fish_id,
    readings.structure,
    readings.reader,
    readings.reading,
    readings.age,
    readings.is_final,
    finals.age as final_age,
    finals.age_basis,
    finals.is_used,
    readings.is_in_fish,
    if(readings.is_in_fish, readings.fish_sex, finals.sex) as sex,
    if(readings.is_in_fish, readings.fish_length_mm, finals.length_mm) as length_mm,
    {{ inches('if(readings.is_in_fish, readings.fish_length_mm, finals.length_mm)') }} as length_in,
    if(readings.is_in_fish, readings.fish_length_type, finals.length_type) as length_type,
    readings.load_id,
    readings.source_id,
    readings.source_file,
    readings.source_sheet,
    readings.source_row
from {{ in_batch(ref('int_readings')) }} as readings
inner join {{ in_batch(ref('int_final_ages')) }} as finals
    on readings.specimen = finals.specimen and readings.structure is not distinct from finals.structure
order by readings.reading_id
