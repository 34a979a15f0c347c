package dev.baton.internal.model;

/** A sort field and a direction. Ties are broken by {@code _id} in the same direction. */
public record Order(String field, boolean descending) {
    /** The value of the type's order enum, such as {@code CREATED_AT_DESC}. Cursors hold it too. */
    public String name() {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < field.length(); i++) {
            char letter = field.charAt(i);
            if (i > 0 && Character.isUpperCase(letter) && startsWord(i)) {
                name.append('_');
            }
            name.append(Character.toUpperCase(letter));
        }
        return name.append(descending ? "_DESC" : "_ASC").toString();
    }

    private boolean startsWord(int at) {
        char before = field.charAt(at - 1);
        boolean lowerNext = at + 1 < field.length() && Character.isLowerCase(field.charAt(at + 1));
        return before != '_' && (!Character.isUpperCase(before) || lowerNext);
    }
}
