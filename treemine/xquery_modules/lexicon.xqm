(:~
 : The Dutch and English words that the rules for relations rely on, as lemmas in lower case.
 :
 : @private
 :)
module namespace lexicon = "lexicon.xq";

(:~ Alpino's older output has only the root, "ben". :)
declare variable $lexicon:be := ("zijn", "ben", "wezen", "be");

declare variable $lexicon:become := ("worden", "word", "become");

declare variable $lexicon:modals := tokenize("
  kunnen moeten mogen zullen hoeven behoeven kan moet mag zal hoef behoef
  can could may might must shall should will would ought");

declare variable $lexicon:negations := tokenize("
  niet nooit nimmer geenszins evenmin nergens noch not n't never nor neither");

(:~ After a negation these cancel it: "not only". :)
declare variable $lexicon:only := tokenize("alleen slechts enkel only just merely");

(:~ As subject or object, or as their determiner, these negate the statement. :)
declare variable $lexicon:none := tokenize("
  geen niemand niets niks noch no nobody nothing none neither");

declare variable $lexicon:relative-pronouns := tokenize("
  die dat welk welke wie wat hetwelk that which who whom");

(:~ A relative clause on these, with no pronoun, seldom lacks an object: "the day we met". :)
declare variable $lexicon:circumstances := tokenize("
  time day year week month night moment minute way reason place
  tijd dag jaar week maand keer manier reden plaats");

(:~ Their recipient, with "aan" or "to", is a second object. :)
declare variable $lexicon:transfer-verbs := tokenize("
  geven schenken sturen zenden verkopen lenen tonen vertellen overhandigen aanbieden betalen
  give send sell lend show tell hand offer pay award grant teach");

declare variable $lexicon:speech-verbs := tokenize("
  zeggen vertellen vragen antwoorden roepen schrijven verklaren menen vinden denken stellen
  say tell ask answer reply write add explain think");

(:~ Their subject controls the infinitive even when they have an object. :)
declare variable $lexicon:promise-verbs := tokenize("beloven zweren promise swear vow");

(:~ They share no object with a verb beside them, and their participle is not passive. :)
declare variable $lexicon:intransitives := tokenize("
  gaan komen zitten staan liggen lopen blijven sterven overlijden vallen ontstaan verschijnen
  verdwijnen terugkeren vluchten opgroeien aankomen vertrekken
  go come sit stand stay stop wait try arrive walk die fall smile laugh turn live work");

declare variable $lexicon:calendar := tokenize("
  januari februari maart april mei juni juli augustus september oktober november december
  january february march may june july august october
  maandag dinsdag woensdag donderdag vrijdag zaterdag zondag
  monday tuesday wednesday thursday friday saturday sunday");

declare variable $lexicon:definite := tokenize("de het 't den der des the");

declare variable $lexicon:indefinite := tokenize("een 'n eene eenen a an");

(:~ A sentence about one of these defines nothing. After Fahmi and Bouma (2006). :)
declare variable $lexicon:not-terms := tokenize("
  oorzaak gevolg voorbeeld probleem resultaat kenmerk mogelijkheid symptoom teken verschijnsel
  reden doel bedoeling vraag voordeel nadeel bezwaar uitzondering conclusie verschil
  cause consequence example problem result feature possibility symptom sign
  reason goal aim purpose question advantage disadvantage exception conclusion difference");

(:~ Nouns that a name stands beside, or is said to be, and that name no class of it. :)
declare variable $lexicon:not-classes := tokenize("
  naam titel woord motto term begrip geval zaak kwestie aantal deel helft rest soort paar keer
  procent pct gulden jaar dag week maand uur minuut meter kilometer nummer voorbeeld uitzondering
  oorzaak gevolg reden probleem tweetal drietal viertal vijftal duo trio koppel tandem keuze
  richting gedeelte kruising hoek aandeel
  name title word case matter number part half rest kind sort lot bit percent year day month hour
  example exception cause reason problem thing one way");

(:~ A compound that ends in one of these is an office too: "oud-minister", "bondsvoorzitter". :)
declare variable $lexicon:offices := tokenize("
  minister president premier kanselier secretaris voorzitter directeur directrice burgemeester
  wethouder gouverneur commissaris ambassadeur consul senator kamerlid raadslid bestuurslid
  koning koningin keizer keizerin paus bisschop kardinaal hoogleraar rector leider chef
  woordvoerder trainer coach aanvoerder manager redacteur inspecteur commandant bevelhebber
  generaal kolonel majoor kapitein luitenant admiraal maarschalk penningmeester dirigent
  chancellor secretary chairman chairwoman director mayor governor commissioner ambassador
  congressman emperor pope bishop professor leader chief spokesman spokeswoman spokesperson
  editor inspector commander colonel captain lieutenant admiral treasurer officer");

(:~ Offices that are also the ending of other words. :)
declare variable $lexicon:short-offices := tokenize("king queen ceo cfo head judge general dean");

(:~ "hem" is "hij": an agent in the passive is the subject of the active. :)
declare variable $lexicon:nominatives := map {
  "mij": "ik", "me": "ik", "jou": "jij", "je": "jij", "hem": "hij", "haar": "zij", "ze": "zij",
  "ons": "wij", "we": "wij", "hen": "zij", "hun": "zij"
};
