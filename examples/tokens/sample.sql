select station, temperature
from readings
where temperature < -5 and not (station = 'St John''s' or height >= 2000)
limit 10;
