"""The constructions of a profile, in Alpino's annotation. To add one, add a row."""

_FINITE = '@cat=("smain","ssub","sv1")'
_VERB = 'node[@rel="hd" and (@pt="ww" or @pos="verb")]'
_PASSIVE = 'node[@rel="vc" and @cat="ppart"]/node[@rel="obj1"]/@index = node[@rel="su"]/@index'
_BEGINS = 'node[@rel="{}"]/number(@begin)'.format

CONSTRUCTIONS = {
    "main_clause": ('@cat="smain"', "A declarative clause with the verb second"),
    "subordinate_clause": ('@cat="ssub"', "A finite clause with the verb last"),
    "verb_first_clause": (
        '@cat="sv1" and not(parent::node[@cat="whq"])',
        "A yes/no question, an imperative or another clause with the verb first",
    ),
    "wh_question": ('@cat="whq"', "A direct question with a question word"),
    "embedded_question": ('@cat="whsub"', "An indirect question with a question word"),
    "relative_clause": ('@cat="rel"', "A relative clause with an antecedent"),
    "subject_relative": (
        '@cat="rel" and node[@rel="rhd"]/@index = node[@rel="body"]/node[@rel="su"]/@index',
        "A relative clause whose pronoun is its subject",
    ),
    "object_relative": (
        '@cat="rel" and node[@rel="rhd"]/@index = node[@rel="body"]/node[@rel="obj1"]/@index',
        "A relative clause whose pronoun is the finite verb's direct object",
    ),
    "free_relative": ('@cat="whrel"', "A relative clause without an antecedent"),
    "complement_clause": (
        '@cat="cp" and @rel="vc"',
        "A clause with a complementizer, as a verbal complement",
    ),
    "adverbial_clause": (
        '@cat="cp" and @rel="mod" and node[@cat="ssub"]',
        "A finite clause with a complementizer, as a modifier",
    ),
    "te_infinitive": ('@cat="ti"', "An infinitive with te"),
    "om_te_infinitive": ('@cat="oti"', "An infinitive with om te"),
    "aan_het_progressive": ('@cat="ahi"', "An infinitive with aan het"),
    "passive": (_PASSIVE, "A clause whose subject is the object of its participle"),
    "passive_with_agent": (
        f'{_PASSIVE} and node[@rel="vc"]/node[@rel="mod"]/node[@rel="hd" and @lemma="door"]',
        "A passive with a door phrase",
    ),
    "perfect_with_hebben": (
        'node[@rel="hd" and @lemma="hebben"] and node[@rel="vc" and @cat="ppart"]',
        "Hebben with a participle",
    ),
    "modal_verb": (
        '@rel="hd" and @lemma=("kunnen","moeten","mogen","willen","zullen","hoeven") '
        'and ../node[@rel="vc"]',
        "Kunnen, moeten, mogen, willen, zullen or hoeven with a verbal complement",
    ),
    "three_verb_cluster": (
        f'@cat="ssub" and node[@rel="vc" and {_VERB}]/node[@rel="vc"]/{_VERB}',
        "A subordinate clause with three or more verbs, each the complement of the last",
    ),
    "predicative": (f'{_VERB} and node[@rel="predc"]', "A verb with a predicative complement"),
    "transitive": (f'{_VERB} and node[@rel="obj1"]', "A verb with a direct object"),
    "ditransitive": (
        'node[@rel="obj1"] and node[@rel="obj2"]',
        "A direct and an indirect object together",
    ),
    "prepositional_object": ('@rel="pc"', "A prepositional complement"),
    "inherent_reflexive": ('@rel="se"', "A reflexive that its verb requires"),
    "separated_particle": ('@rel="svp" and @word', "A verb's particle or fixed part, as one word"),
    "provisional_subject": ('@rel="sup"', "Het, standing in for a later subject"),
    "inversion": (
        f'@cat="smain" and {_BEGINS("hd")} < {_BEGINS("su")}',
        "A main clause with the subject after the verb",
    ),
    "object_before_subject": (
        f"{_FINITE} and {_BEGINS('obj1')} < {_BEGINS('su')}",
        "A finite verb whose direct object precedes its subject",
    ),
    "negation": ('@lemma=("niet","geen","nooit","niets","niemand","nergens")', "A negative word"),
    "coordination": ('@cat="conj"', "Two or more conjuncts"),
    "asyndetic_coordination": (
        '@cat="conj" and not(node[@rel="crd"])',
        "Conjuncts without a conjunction",
    ),
    "comparative_complement": (
        '@rel="obcomp"',
        "A phrase with dan, als or dat after a degree word",
    ),
    "apposition": ('@rel="app"', "An apposition"),
    "attributive_adjective": (
        '@rel="mod" and (@pt="adj" or @cat="ap") and parent::node[@cat="np"]',
        "An adjective, or its phrase, that modifies a noun",
    ),
    "noun_with_pp": (
        '@cat="np" and node[@rel="mod" and @cat="pp"]',
        "A noun phrase with a prepositional modifier",
    ),
    "circumposition": ('@cat="pp" and node[@rel="hdf"]', "A preposition with a closing part"),
    "multi_word_unit": ('@cat="mwu"', "A name or fixed expression of several words"),
    "discourse_unit": ('@cat="du"', "Parts that are joined without a syntactic relation"),
    "diminutive": ('@graad="dim"', "A diminutive"),
}
"""By name: a condition on a `node`, and what it stands for."""
