//! Tables that all buildings read. The first column names the row.

crate::formula::tables! { 0;
    assumption "Annahmen" "Zins, Preissteigerung, Förderung und Recht, jeweils mit Einheit, Quelle und Stand." {
        NAME: Text, "Annahme", "", Words(40), "So heißt die Annahme im Blatt Annahmen der Eingabe, bei --set und als Zellname.";
        VALUE: Factor, "Wert", "", Plain, "Hier ändern; alle Ergebnisse folgen. Graue Werte stehen fest.";
        UNIT: Text, "Einheit", "", Words(10), "Einheit des Werts.";
        SOURCE: Text, "Quelle", "", Words(70), "Woher der Wert stammt.", Source;
        DATE: Text, "Stand", "", Words(11), "Stand der Quelle.", SourceDate;
        HELP: Text, "Bedeutung", "", Words(80), "Was der Wert bewirkt.";
    }
    tariff "Tarife" "Heutige Energiepreise, brutto." {
        NAME: Text, "Energieträger", "", Words(24), "Gilt, wo die Gebäudezeile keinen eigenen Preis nennt.";
        ABOVE: Billed, "Menge über", "kWh/a", Decimals(0), "Die Stufe, in die die Jahresmenge fällt, gilt für die ganze Menge.";
        UP_TO: Billed, "Menge bis", "kWh/a", Decimals(0), "Einschließlich.";
        QUOTED: Amount, "Preis", "", Decimals(2), "Wie in der Quelle genannt.";
        UNIT: Text, "Preiseinheit", "", Words(12), "Einheit des Preises.";
        PRICE: EnergyPrice, "Arbeitspreis", "€/kWh", Decimals(4), "Je kWh laut Abrechnung, bei Gas also Brennwert.";
        BASE: Gross, "Grundpreis", "€/a", Decimals(2), "Pro Jahr.";
        SOURCE: Text, "Quelle", "", Words(70), "Woher der Preis stammt.", Source;
        DATE: Text, "Stand", "", Words(11), "Stand der Quelle.", SourceDate;
    }
    price_line "Preisblätter" "Die Preise der Wärmenetze, Zeile für Zeile." {
        POSITION: Text, "Position", "", Words(34), "Zeilen gleichen Namens sind eine Tabelle von Leistungsstufen.";
        NETWORK: Text, "Netz", "", Words(18), "Zu diesem Preisblatt gehört die Zeile.";
        KIND: Text, "Art", "", Words(18), "Einmalig: Anschluss, Baukostenzuschuss, Station, Rabatt, Einlage. Alles andere fällt jährlich an.";
        PRINTED: Amount, "Preis laut Blatt", "", Plain, "In der Einheit daneben.";
        PRICE: Amount, "Preis nach Gleitung", "", Plain, "Basispreis × Gleitfaktor, gerundet.";
        EARLIER: Amount, "Preis im Vorjahr", "", Plain, "Dasselbe mit den Indizes des Vorjahrs, für § 556c BGB.";
        UNIT: Text, "Einheit", "", Words(16), "Einheit des Preises, netto oder brutto.";
        DRIVER: Text, "je", "", Words(15), "Diese Menge wird berechnet.";
        ABOVE: Amount, "Menge über", "", Plain, "Nur der Teil darüber kostet.";
        UP_TO: Amount, "Menge bis", "", Plain, "Nur der Teil bis hier kostet.";
        ABOVE_KW: Kilowatt, "Leistung über", "kW", Plain, "Die Zeile gilt oberhalb dieser Vertragsleistung.";
        UP_TO_KW: Kilowatt, "Leistung bis", "kW", Plain, "Einschließlich. 999999 steht für unbegrenzt.";
        SHARE: Factor, "Anteil", "", Percent, "Dieser Teil der Wärme zahlt den Preis.";
        CONDITION: Text, "Wenn", "", Words(44), "Nur dann gilt die Zeile. Die Grenzen stehen änderbar im Blatt Kennwerte.";
        VALID_UNTIL: Text, "Gültig bis", "", Words(12), "Der letzte Tag dieser Zeile.";
        VAT: Factor, "MwSt", "", Percent, "Satz dieser Zeile.";
        ELIGIBLE: Text, "Förderfähig", "", Words(12), "Nur solche Zeilen zählen für die Förderung.";
        SOURCE: Text, "Quelle", "", Words(60), "Datei, Blatt und Zeile der Eingabe.", Source;
    }
    clause "Preisgleitung" "Die Preisgleitklauseln mit allen Monatswerten." {
        NAME: Text, "Glied", "", Words(50), "Netz, Position und Index.";
        PRICE_YEAR: Factor, "Preisjahr", "", Plain, "Für dieses Jahr wird der Preis bestimmt.";
        BASE_PRICE: Amount, "Basispreis", "", Plain, "In der Einheit der Position.";
        WEIGHT: Factor, "Gewicht", "", Plain, "Festanteil und Gewichte ergeben zusammen 1.";
        BASE_INDEX: Factor, "Basisindex", "", Plain, "Stand des Index beim Basispreis.";
        MEAN: Factor, "Indexmittel", "", Decimals(3), "Das Mittel der Monatswerte.";
        SHARE: Factor, "Beitrag", "", Decimals(6), "Gewicht × Indexmittel / Basisindex. In der Summenzeile: der Gleitfaktor.";
        WINDOW: Text, "Zeitraum", "", Words(20), "Für diese Monate stehen die Werte daneben. Ein Quartalswert gilt für seine drei Monate.";
        FIRST_MONTH: Factor, "Monat 1", "", Plain, "Monatswert.";
        _MONTH_2: Factor, "Monat 2", "", Plain, "Monatswert.";
        _MONTH_3: Factor, "Monat 3", "", Plain, "Monatswert.";
        _MONTH_4: Factor, "Monat 4", "", Plain, "Monatswert.";
        _MONTH_5: Factor, "Monat 5", "", Plain, "Monatswert.";
        _MONTH_6: Factor, "Monat 6", "", Plain, "Monatswert.";
        _MONTH_7: Factor, "Monat 7", "", Plain, "Monatswert.";
        _MONTH_8: Factor, "Monat 8", "", Plain, "Monatswert.";
        _MONTH_9: Factor, "Monat 9", "", Plain, "Monatswert.";
        _MONTH_10: Factor, "Monat 10", "", Plain, "Monatswert.";
        _MONTH_11: Factor, "Monat 11", "", Plain, "Monatswert.";
        _MONTH_12: Factor, "Monat 12", "", Plain, "Monatswert.";
        SOURCE: Text, "Quelle", "", Words(60), "Datei, Blatt und Zeile der Eingabe.", Source;
    }
    carrier "Energieträger" "Je Energieträger: was die Pfade im Mittel ergeben." {
        NAME: Text, "Energieträger", "", Words(36), "Mischungen teilen den Tarif ihres Grundstoffs.";
        BILLED_PER_HI: Per<Billed, Hi>, "Abgerechnet je Heizwert", "kWh/kWh", Decimals(4), "Gas wird nach Brennwert abgerechnet, Nutzungsgrade gelten für den Heizwert.";
        CO2: Per<Gram, Hi>, "CO₂-Faktor", "g/kWh", Decimals(2), "Darauf fällt der CO₂-Preis an.";
        CO2_WEIGHT: Factor, "CO₂-Preisgewicht", "", Decimals(4), "Die Ariadne-Studie gewichtet den CO₂-Preis je Fall anders.";
        GHG: Per<Gram, Hi>, "Treibhausgas heute", "g/kWh", Decimals(1), "Mit Vorketten, in diesem Jahr, ohne Beimischung.";
        PRIMARY: Per<Primary, Hi>, "Primärenergiefaktor rein", "", Decimals(2), "Ohne Beimischung.";
        BLEND_GHG: Per<Gram, Hi>, "Treibhausgas Beimischung", "g/kWh", Decimals(1), "Des beigemischten Brennstoffs.";
        BLEND_PRIMARY: Per<Primary, Hi>, "Primärenergiefaktor Beimischung", "", Decimals(2), "Des beigemischten Brennstoffs.";
        BLEND_SHARE: Factor, "Mittlere Beimischung", "", Percent, "Über alle Jahre.";
        CO2_IN_PRICE: EnergyPrice, "CO₂ im heutigen Preis", "€/kWh", Decimals(4), "Wird abgezogen, damit der CO₂-Pfad nicht doppelt zählt.";
        PATH_PRICE: EnergyPrice, "Preis laut Pfad", "€/kWh", Decimals(4), "Heute, ohne CO₂; ersetzt den Tarif.";
        PATH_TARGET: EnergyPrice, "Anteil des Pfads", "€/kWh", Decimals(4), "Als gleichbleibender Jahreswert. Beginnt ein Pfad später, gleitet jeder Preis zu ihm hin.";
        GROWTH: Factor, "Preissteigerung", "", Percent, "Pro Jahr, wo ein eingebauter Verlauf gilt.";
        PRICE_FACTOR: Factor, "Preisfaktor", "", Decimals(4), "Macht aus dem heutigen Preis den gleichbleibenden Jahrespreis.";
        SURCHARGE: EnergyPrice, "Aufpreis Beimischung", "€/kWh", Decimals(4), "Als gleichbleibender Jahreswert.";
        CO2_COST: Per<Gross, Hi>, "CO₂-Kosten", "€/kWh", Decimals(4), "Als gleichbleibender Jahreswert, je kWh Heizwert.";
        LANDLORD: EnergyPrice, "Vermieteranteil § 5a", "€/kWh", Decimals(4), "Als gleichbleibender Jahreswert.";
        CO2_BEFORE_5A: Per<Gross, Hi>, "CO₂-Kosten vor § 5a", "€/kWh", Decimals(4), "Nur die Jahre, in denen auch für einen neuen Kessel noch die Stufen gelten; als gleichbleibender Jahreswert.";
        MEAN_GHG: Per<Gram, Hi>, "Treibhausgas", "g/kWh", Decimals(1), "Mittel über alle Jahre.";
        MEAN_PRIMARY: Per<Primary, Hi>, "Primärenergiefaktor", "", Decimals(3), "Mit der mittleren Beimischung.";
        SOURCE: Text, "Quelle", "", Words(70), "Woher die Faktoren stammen.", Source;
        DATE: Text, "Stand", "", Words(11), "Stand der Quelle.", SourceDate;
    }
    path "Pfade" "Abzinsung, Preise, CO₂-Preis und Beimischung, Jahr für Jahr." {
        NAME: Text, "Reihe", "", Words(52), "Stützwerte und Quellen stehen im Blatt Kennwerte.";
        UNIT: Text, "Einheit", "", Words(9), "Einheit der Reihe.";
        FIRST_YEAR: Factor, "Jahr", "", Decimals(4), "Wert in diesem Jahr.", EachYear;
    }
    part_type "Bauteilkatalog" "Nutzungsdauer, Wartung und Kapitalfaktor je Bauteil." {
        NAME: Text, "Bauteil", "", Words(46), "Die Kostenkurven stehen im Blatt Kennwerte.";
        LIFETIME: Years, "Nutzungsdauer", "Jahre", Plain, "Ganze Jahre. Einmalige Arbeiten erhalten den Betrachtungszeitraum.";
        UPKEEP_RATE: Factor, "Wartungssatz", "", Percent, "Pro Jahr, von den Kosten des Bauteils.";
        REPAIR_SHARE: Factor, "Reparaturanteil", "", Percent, "Dieser Teil der Wartung laut Kurve ist Instandsetzung und bleibt beim Eigentümer.";
        SCALE: Factor, "Größenanteil", "", Percent, "Das Bauteil ist für diesen Teil der Leistung ausgelegt.";
        PRICED_SIZE: Kilowatt, "Leistung laut Eingabe", "kW", Plain, "Für diese eine Größe nennt das Blatt Technologien einen Preis.";
        PRICE: Gross, "Preis laut Eingabe", "€", Decimals(0), "Brutto, für diese Größe.";
        LEVEL: Factor, "Faktor auf die Kostenkurve", "", Decimals(4), "Legt die Kurve des Katalogs durch diesen Preis, oder schreibt sie auf heute fort.";
        SUBSIDY_RATE: Factor, "Eigener Fördersatz", "", Percent, "Anstelle des Programms.";
        SUBSIDY_AMOUNT: Gross, "Fester Zuschuss", "€", Decimals(0), "Anstelle des Programms.";
        REPLACEMENTS: Factor, "Ersatzkäufe", "", Plain, "Innerhalb des Betrachtungszeitraums.";
        RESIDUAL: Factor, "Restwertanteil", "", Percent, "Wert am Ende des Zeitraums, je Euro heutiger Kosten.";
        FACTOR: Factor, "Kapitalfaktor", "1/a", Decimals(5), "Jahreskosten je Euro Investition.";
        SOURCE: Text, "Quelle", "", Words(90), "Woher die Werte stammen.", Source;
        DATE: Text, "Stand", "", Words(11), "Stand der Quelle.", SourceDate;
    }
    figure "Kennwerte" "Kostenkurven, Nutzungsgrade, Heizwerte und Stützwerte der Pfade." {
        NAME: Text, "Kennwert", "", Words(60), "Eine Kurve hat eine Zeile je Stützpunkt.";
        SIZE: Factor, "ab", "", Plain, "Leistung, Fläche, Jahr oder Klasse. Aufsteigend halten.";
        VALUE: Factor, "Wert", "", Plain, "Am Stützpunkt.";
        SLOPE: Factor, "Steigung", "", Decimals(4), "Bis zum nächsten Stützpunkt.";
        INTERCEPT: Factor, "Achsenabschnitt", "", Decimals(4), "Wert = Achsenabschnitt + Steigung × Größe.";
        UNIT: Text, "Einheit", "", Words(22), "Einheit des Werts.";
        SOURCE: Text, "Quelle", "", Words(90), "Woher der Wert stammt.", Source;
        DATE: Text, "Stand", "", Words(11), "Stand der Quelle.", SourceDate;
    }
    source "Quellen" "Alle Veröffentlichungen, auf denen Standardwerte beruhen, mit Fundstelle." {
        NAME: Text, "Quelle", "", Words(60), "So beginnt der Eintrag in der Spalte Quelle der anderen Blätter.";
        DATE: Text, "Stand", "", Words(16), "Stand der Quelle.", SourceDate;
        CITATION: Text, "Fundstelle", "", Paragraph(110), "Die ganze Angabe, und wo bekannt die Adresse.";
    }
}
