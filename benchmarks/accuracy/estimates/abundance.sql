-- Schumacher-Eschmeyer has no upper limit where 1/N may be zero.
select survey_id, subject, place, quantity, '`' || method || '`',
    truth.abundance, found.abundance, found.abundance_lower, coalesce(found.abundance_upper, 'infinity')
from truth_abundance as truth
left join abundance as found using (survey_id, species, size_class)
inner join (
    values ('legal', 'abundance', 1, 'Legal fish'), ('adult', 'adults', 2, 'Adults')
) as classes (size_class, subject, place, quantity) using (size_class)
