//! The columns of every tab but `Gebäude`, whose columns the model names.

use crate::model::field::{self, Field};

pub mod price_sheet {
    use crate::model::field::fields;

    fields! {
        POSITION "Position" "" "Bezeichnung|Leistungsposition|item" "Zeilen gleichen Namens sind Leistungsstufen derselben Position.";
        KIND "Art" "" "Kostenart|kind" "Anschluss, Baukostenzuschuss, Station, Rabatt, Einlage, Grundpreis, Arbeitspreis oder Umlage.";
        NET "Preis netto" "" "Nettopreis|netto|net price" "Oder die Spalte Preis brutto. Auch: auf Anfrage.";
        GROSS "Preis brutto" "" "Bruttopreis|brutto|gross price" "Anstelle von Preis netto.";
        PRICE "Preis" "" "Betrag|price" "";
        UNIT "Einheit" "" "unit" "€, €/m, €/m²/a, €/Stück, €/kW, %, €/a, €/Monat, €/kW/a, ct/kWh, €/kWh, €/MWh oder €/t.";
        DRIVER "je" "" "pro|per|Bezug|Bezugsgröße" "Leistung, Wärme, Anschlusslänge, Innenleitung, Heizkreise, Wohnfläche, Wohneinheiten oder eine Zahlenspalte der Gebäudeliste. Leer: einmal, oder was die Einheit nahelegt.";
        ABOVE "Menge über" "" "Freimenge" "Nur der Teil darüber wird berechnet.";
        UP_TO "Menge bis" "" "" "Nur der Teil bis hier wird berechnet.";
        ABOVE_KW "Leistung über" "kW" "Leistung von|Leistung ab|von kW|über kW|ab kW" "Die Zeile gilt oberhalb dieser Leistung.";
        UP_TO_KW "Leistung bis" "kW" "bis kW" "Die Zeile gilt bis einschließlich dieser Leistung.";
        ELIGIBLE "Förderfähig" "" "BEG-förderfähig|förderbar|eligible" "ja, wenn die Position für die Förderung zählt.";
        VAT "MwSt" "%" "Mehrwertsteuer|USt|VAT" "Nur, wenn der Satz von dem über der Tabelle abweicht.";
        CONDITION "Wenn" "" "Bedingung|nur wenn|gilt wenn" "Die Zeile gilt nur dann, etwa: Oberfläche = Asphalt, oder: Anschlusslänge > 5 und Anschlusslänge <= 15.";
        SHARE "Anteil" "%" "Wärmeanteil|Mengenanteil" "Für Sommer- und Winterpreise: der Teil der Wärme, der diesen Preis zahlt.";
        VALID_UNTIL "Gültig bis" "" "befristet bis|Frist" "Der letzte Tag, an dem die Zeile gilt, etwa bei einem Rabatt.";
    }
}

pub mod clauses {
    use crate::model::field::{Field, fields};

    fields! {
        NETWORK "Netz" "" "Wärmenetz|network" "Leer, wenn es nur ein Preisblatt gibt.";
        POSITION "Position" "" "Preis" "Wie im Preisblatt. Leer heißt: der Arbeitspreis.";
        BASE_PRICE "Basispreis" "" "Ausgangspreis|base price" "In der Einheit der Position. Leer: der Preis des Preisblatts.";
        FIXED_SHARE "Festanteil" "%" "Fixanteil|fixer Anteil|fixed share" "Der Teil, der keinem Index folgt.";
        INDEX "Index" "" "Indexname" "Wie im Blatt Indizes.";
        WEIGHT "Gewicht" "%" "Gewichtung|Anteil|weight" "Festanteil und Gewichte ergeben zusammen 1.";
        BASE_INDEX "Basisindex" "" "Basiswert|base index" "Stand des Index beim Basispreis.";
        YEAR "Preisjahr" "" "Jahr|year" "Leer: das Jahr des Laufs.";
        WINDOW "Zeitraum" "" "Mittelungszeitraum|Bezugszeitraum|Referenzzeitraum" "Über diese Monate wird gemittelt, etwa Juli–Juni. Leer: Oktober–September vor dem Preisjahr.";
        DECIMALS "Stellen" "" "Nachkommastellen|Rundung" "Auf so viele Stellen wird der Preis in seiner Einheit gerundet. Leer: 2, bei €/kWh 4.";
    }
    pub const REQUIRED: [&Field; 3] = [INDEX, WEIGHT, BASE_INDEX];
}

pub mod indices {
    use crate::model::field::fields;

    fields! {
        MONTH "Monat" "" "Datum|Quartal|month" "Etwa 10/2025, oder für ein Quartal Q4/2025.";
        INDEX "Index" "" "Indexname" "Der Name aus dem Blatt Preisgleitung. Oder je Index eine Spalte mit diesem Namen.";
        VALUE "Wert" "" "Indexwert|value" "Der Monatswert.";
        REMARK "Quelle" "" "Bemerkung|Hinweis" "";
    }
}

pub mod tariffs {
    use crate::model::field::{Field, fields};

    fields! {
        CARRIER "Energieträger" "" "Brennstoff|Träger|Energieart|carrier|fuel" "Erdgas, Heizöl, Holzpellets, Haushaltsstrom, Wärmepumpenstrom, Fernwärme …";
        PRICE "Arbeitspreis" "" "Preis|Brennstoffpreis|Energiepreis|price|unit price" "Brutto, wie auf der Rechnung, also mit CO₂-Kosten.";
        UNIT "Einheit" "" "Preiseinheit|unit" "ct/kWh, €/kWh, €/100 l, €/t …";
        BASE_PRICE "Grundpreis" "€/a" "Grundgebühr|base price" "Brutto. Leer heißt 0.";
        FROM "Menge über" "kWh/a" "Menge ab|Menge von|ab|von|über|Verbrauch ab|Verbrauch über" "Nur bei Staffeln: Beginn der Stufe.";
        UP_TO "Menge bis" "kWh/a" "bis|Verbrauch bis" "Nur bei Staffeln: Ende der Stufe. Die Stufe gilt für die ganze Menge.";
        SOURCE "Quelle" "" "Bemerkung|source" "Erscheint in der Ergebnismappe.";
    }
    pub const REQUIRED: [&Field; 2] = [CARRIER, PRICE];
}

pub mod paths {
    use crate::model::field::fields;

    fields! {
        YEAR "Jahr" "" "year|Kalenderjahr" "Jahre dazwischen werden gerade verbunden.";
        REMARK "Quelle" "" "Bemerkung|Kommentar|Hinweis|source" "";
    }
}

pub mod technologies {
    use crate::model::field::fields;

    fields! {
        ID "Option" "" "ID|Kennung|Technologie|technology" "Kennung aus dem Katalog, oder eine neue.";
        NAME "Bezeichnung" "" "Name" "So heißt die Option in Mappe und Brief.";
        COMPARE "Vergleichen" "" "aktiv|berücksichtigen|verwenden|Vergleich|compare|enabled" "ja oder nein. Leer: wie voreingestellt; eine geänderte oder neue Option wird verglichen.";
        TEMPLATE "Vorlage" "" "Basis|wie|template" "Für eine neue Option: die Kennung, von der sie alles Übrige erbt.";
        CARRIER "Energieträger" "" "Brennstoff|carrier" "Des ersten Erzeugers.";
        CAPACITY "Leistung" "kW" "capacity" "Für eine Kurve: mehrere Zeilen einer Option, je eine Leistung.";
        COST "Anlagenkosten" "€" "Investition|Anschaffungskosten|Kosten|Investitionskosten|Investition fix|investment" "Brutto, nur der Erzeuger. Die Arbeiten im Haus kommen hinzu.";
        COST_PER_KW "Anlagenkosten je kW" "€/kW" "Investition je kW|Kosten je kW|spezifische Investition" "Brutto, zusätzlich zu den Anlagenkosten.";
        EFFICIENCY "Nutzungsgrad" "%" "Jahresnutzungsgrad|Wirkungsgrad|JAZ|Jahresarbeitszahl|COP|SCOP|Effizienz|efficiency" "Auf den Heizwert bezogen: 92 % oder als Jahresarbeitszahl 3,5.";
        LIFETIME "Nutzungsdauer" "Jahre" "Lebensdauer|lifetime" "Des Erzeugers.";
        UPKEEP "Wartung" "%" "Wartungssatz|Instandhaltung|Wartung und Instandsetzung|upkeep" "Pro Jahr, von den Anlagenkosten, mit Instandsetzung.";
        AUXILIARY "Hilfsstrom" "%" "Hilfsenergie|auxiliary" "Vom Wärmebedarf.";
        SUBSIDY "Förderung" "" "Förderprogramm|subsidy" "Wärmepumpe, Biomasse, Wärmenetz, Solarthermie oder keine.";
    }
}

pub mod variants {
    use crate::model::field::{Field, fields};

    fields! {
        BUILDING "Gebäude" "" "Gebäude-ID|ID|Objekt|building" "Die ID aus dem Blatt Gebäude.";
        ID "Option" "" "Variante|Kennung|variant" "Frei wählbar. Weitere Zeilen gleicher Kennung fügen Energieträger hinzu.";
        NAME "Bezeichnung" "" "Name" "So heißt die Option in Mappe und Brief.";
        CARRIER "Energieträger" "" "Brennstoff|carrier" "Erdgas, Wärmepumpenstrom, Holzpellets, Fernwärme …";
        PURPOSE "Zweck" "" "purpose" "Heizung (wenn leer), Warmwasser oder Hilfsstrom.";
        ENERGY "Energie" "" "Endenergie|Verbrauch|Menge|Energiebedarf|energy" "Pro Jahr, wie abgerechnet, bei Gas also Brennwert. Oder stattdessen der Nutzungsgrad.";
        UNIT "Einheit" "" "Mengeneinheit|unit" "Der Energie: kWh, MWh, m³, l, kg, t, srm oder rm.";
        EFFICIENCY "Nutzungsgrad" "%" "Jahresnutzungsgrad|JAZ|Jahresarbeitszahl|efficiency" "92 % oder als Jahresarbeitszahl 3,5. Die Energie folgt dann aus dem Wärmebedarf.";
        SHARE "Deckungsanteil" "%" "Anteil|share" "Zum Nutzungsgrad: Teil des Wärmebedarfs. Leer heißt 100 %.";
        PRICE "Arbeitspreis" "ct/kWh" "Preis|Energiepreis|Brennstoffpreis|Strompreis|price" "Brutto. Leer: wie im Blatt Energiepreise.";
        BASE_PRICE "Grundpreis" "€/a" "base price" "Brutto.";
        AUXILIARY "Hilfsstrom" "kWh/a" "Hilfsenergie|auxiliary" "Für Pumpen und Regelung.";
        RUNNING_COSTS "Betriebskosten" "€/a" "Wartung|Wartungskosten|laufende Kosten|running costs" "Wartung, Instandsetzung und Schornsteinfeger, brutto, im ersten Jahr.";
        POWER_CREDIT "Stromgutschrift" "€/a" "Gutschrift|power credit" "Aus PV oder KWK.";
        TAX_REFUND "Steuererstattung" "€/a" "Energiesteuer-Erstattung|tax refund" "Energiesteuer bei KWK.";
        CHP_POWER "KWK-Strom" "kWh/a" "Stromerzeugung" "Mindert nur die Emissionen.";
        PV "PV-Leistung" "kWp" "PV" "Nur für die Gutschrift der Methode bdew.";
        BATTERY "Stromspeicher" "" "Batterie|battery" "ja oder nein. Nur für die Methode bdew.";
        USEFUL "Nutzenergie" "kWh/a" "useful energy" "Bezug der Aufwandszahl.";
        SUBSIDY "Förderung" "" "Förderprogramm|subsidy" "Wärmepumpe, Biomasse, Wärmenetz oder keine. Leer: nach dem Energieträger.";
        RANKED "Gewertet" "" "ranked" "nein: steht ohne Rang zum Vergleich da.";
    }
    pub const REQUIRED: [&Field; 3] = [BUILDING, ID, CARRIER];
}

pub mod sender {
    use crate::model::field::fields;

    fields! {
        COMPANY "Firma" "" "Name|Absender|Unternehmen|Organisation|company" "Steht im Briefkopf.";
        STREET "Straße" "" "Adresse|Anschrift|Straße und Hausnummer|street" "Mit Hausnummer.";
        POSTCODE "PLZ" "" "Postleitzahl|postcode" "";
        CITY "Ort" "" "Stadt|PLZ Ort|city" "";
        CONTACT "Ansprechpartner" "" "Ansprechpartnerin|Ansprechperson|Kontakt|contact" "Steht neben der Anschrift.";
        PHONE "Telefon" "" "Tel|Telefonnummer|phone" "";
        EMAIL "E-Mail" "" "Mail|E-Mail-Adresse" "";
        WEB "Internet" "" "Web|Website|Webseite|Homepage" "";
        SIGNER "Unterzeichner" "" "Unterzeichnerin|signer" "Name unter dem Gruß.";
        ROLE "Funktion" "" "Position|Abteilung|role" "Steht unter dem Namen.";
        FOOTER "Fußzeile" "" "footer" "Etwa Registergericht und Geschäftsführung.";
        LOGO "Logo" "" "" "Name einer Bilddatei im Ordner templates: PNG, JPEG, GIF, WebP, SVG oder PDF.";
        SIGNATURE "Unterschrift" "" "Signatur|signature" "Name einer Bilddatei im Ordner templates.";
        LETTERHEAD "Briefpapier" "" "Briefbogen|letterhead" "Name einer PDF- oder Bilddatei im Ordner templates, oder: vorgedruckt.";
        COLOUR "Farbe" "" "Hausfarbe|colour|color" "Für Überschriften und Diagramme, etwa #00794d oder grün.";
        PARAGRAPH "Eigener Absatz" "" "Absatz|Zusatztext|Eigener Text" "Steht auf der ersten Seite vor den nächsten Schritten.";
        REPLY_BY "Antwort bis" "" "Rückmeldung bis|Antwortfrist" "Bis dahin sollen sich die Empfänger melden. Leer: solange das Angebot gilt.";
    }
}

pub mod components {
    use crate::model::field::{Field, fields};

    fields! {
        BUILDING "Gebäude" "" "Gebäude-ID|ID|Objekt|building" "Die ID aus dem Blatt Gebäude.";
        VARIANT "Option" "" "Variante|Kennung|variant" "Die Kennung aus dem Blatt Varianten.";
        NAME "Komponente" "" "Bauteil|Bezeichnung|Position|component" "Was gekauft wird.";
        COST "Kosten" "€" "Investition|Preis|cost" "Brutto.";
        LIFETIME "Nutzungsdauer" "Jahre" "Lebensdauer|lifetime" "Leer: fällt nur einmal an.";
        UPKEEP "Wartung" "%" "Wartungssatz|upkeep" "Pro Jahr, von den Kosten.";
        ELIGIBLE "Förderfähig" "" "eligible" "nein: zählt nicht für das Förderprogramm.";
        SUBSIDY_RATE "Fördersatz" "%" "Förderquote|subsidy rate" "Anstelle des Programms, ohne Höchstbetrag.";
        SUBSIDY_AMOUNT "Zuschuss" "€" "Förderbetrag|Förderung|subsidy" "Ein fester Betrag anstelle des Programms.";
        PURPOSE "Zweck" "" "purpose" "Heizung (wenn leer) oder Warmwasser.";
    }
    pub const REQUIRED: [&Field; 4] = [BUILDING, VARIANT, NAME, COST];
}

/// The amounts that may be given without VAT. A price sheet has a column of its own for that.
pub const TAXED: [&Field; 10] = [
    field::FUEL_PRICE,
    field::BASE_PRICE,
    field::OTHER_COSTS,
    tariffs::PRICE,
    tariffs::BASE_PRICE,
    technologies::COST,
    technologies::COST_PER_KW,
    variants::PRICE,
    variants::RUNNING_COSTS,
    components::COST,
];
