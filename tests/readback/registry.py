"""What the files in ``topics`` teach the reader: sentences, tables and drawings."""

SENTENCES, TABLES, DRAWINGS = {}, {}, {}


def _registrar(known):
    def under(*keys):
        def register(check):
            assert known.keys().isdisjoint(keys), keys
            known.update(dict.fromkeys(keys, check))
            return check

        return register

    return under


#: handler(reader, formulas, *fills) for a heading or a paragraph, by the key of its phrase. It may
#: set ``reader.local`` for the next formula, or ``reader.scope`` until the next heading.
sentence = _registrar(SENTENCES)

#: check(reader, rows) by the keys of the headings. A dot is a formula, and a last * any more.
table = _registrar(TABLES)

#: check(reader, drawing) by the key of the description.
drawing = _registrar(DRAWINGS)

#: hook(reader, chains) before any formula is read, with the sides of each of its equations.
FORMULAS = []
