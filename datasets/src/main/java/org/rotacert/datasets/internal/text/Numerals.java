package org.rotacert.datasets.internal.text;

import java.util.regex.Pattern;

/** How numbers are spelled: decimal digits only, so none of Java's hexadecimal forms and type suffixes. */
final class Numerals {
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");

    private Numerals() {}

    /** Whether the text from start to end is a number, where a fraction follows the given decimal mark. */
    static boolean isDecimal(String text, int start, int end, char mark) {
        int whole = afterSign(text, start, end);
        int k = afterDigits(text, whole, end);
        int digits = k - whole;
        if (k < end && text.charAt(k) == mark) {
            int fraction = k + 1;
            k = afterDigits(text, fraction, end);
            digits += k - fraction;
        }
        if (digits == 0) {
            return false;
        }
        if (k < end && (text.charAt(k) == 'e' || text.charAt(k) == 'E')) {
            int exponent = afterSign(text, k + 1, end);
            return exponent < end && afterDigits(text, exponent, end) == end;
        }
        return k == end;
    }

    /** Whether the word is NaN or an infinity, as C, Python, MATLAB or Java print them. */
    static boolean isNotFinite(String word) {
        return NOT_FINITE.matcher(word).matches();
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static int afterSign(String text, int start, int end) {
        return start < end && (text.charAt(start) == '-' || text.charAt(start) == '+') ? start + 1 : start;
    }

    private static int afterDigits(String text, int start, int end) {
        int k = start;
        while (k < end && isDigit(text.charAt(k))) {
            k++;
        }
        return k;
    }
}
