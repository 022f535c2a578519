package org.rotacert.features.photo;

/** The order in which people number files, the same in every locale: frame2 comes before Frame10. */
final class NaturalOrder {
    private NaturalOrder() {}

    /** Zero only for equal names: letter case and leading zeros decide when nothing else does. */
    static int compare(String a, String b) {
        int i = 0, j = 0;
        while (i < a.length() && j < b.length()) {
            int endA = endOfDigits(a, i), endB = endOfDigits(b, j);
            boolean numbers = endA > i && endB > j;
            int order = numbers
                    ? compareNumbers(a.substring(i, endA), b.substring(j, endB))
                    : Integer.compare(rank(a.charAt(i)), rank(b.charAt(j)));
            if (order != 0) {
                return order;
            }
            i = numbers ? endA : i + 1;
            j = numbers ? endB : j + 1;
        }
        int order = Integer.compare(a.length() - i, b.length() - j);
        return order != 0 ? order : a.compareTo(b);
    }

    /** The separator comes first, which keeps each subfolder's files together. */
    private static int rank(char c) {
        return c == '/' ? -1 : Character.toLowerCase(c);
    }

    private static int endOfDigits(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }

    private static int compareNumbers(String a, String b) {
        int digits = Math.max(a.length(), b.length());
        return ("0".repeat(digits - a.length()) + a).compareTo("0".repeat(digits - b.length()) + b);
    }
}
