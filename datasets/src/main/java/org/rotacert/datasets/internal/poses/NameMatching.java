package org.rotacert.datasets.internal.poses;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Finds the same cameras in two files, whose tools may name them with other folders, other extensions, or numbers. */
public final class NameMatching {
    private static final Pattern EXTENSION = Pattern.compile("\\.[A-Za-z][A-Za-z0-9]{1,3}$");

    private NameMatching() {}

    /** For names in the first file, the name in the second. The strictest rule that pairs any cameras decides. */
    public static Map<String, String> match(NamedRotations first, NamedRotations second) {
        List<UnaryOperator<String>> spellings =
                List.of(name -> name, NameMatching::withoutFolder, NameMatching::withoutFolderOrExtension);
        for (UnaryOperator<String> key : spellings) {
            Map<String, String> matches = match(first, key, second, key);
            if (!matches.isEmpty()) {
                return matches;
            }
        }
        return match(first, first::numberOf, second, second::numberOf);
    }

    private static Map<String, String> match(
            NamedRotations first,
            UnaryOperator<String> firstKey,
            NamedRotations second,
            UnaryOperator<String> secondKey) {
        Map<String, String> secondByKey = byUniqueKey(second.byName().keySet(), secondKey);
        Map<String, String> matches = new HashMap<>();
        byUniqueKey(first.byName().keySet(), firstKey).forEach((key, name) -> {
            String other = secondByKey.get(key);
            if (other != null) {
                matches.put(name, other);
            }
        });
        return matches;
    }

    /** Names that share a key are left out, since pairing them would be a guess. */
    private static Map<String, String> byUniqueKey(Collection<String> names, UnaryOperator<String> keyOf) {
        Map<String, String> byKey = new LinkedHashMap<>();
        Set<String> repeated = new HashSet<>();
        for (String name : names) {
            String key = keyOf.apply(name);
            if (byKey.put(key, name) != null) {
                repeated.add(key);
            }
        }
        byKey.keySet().removeAll(repeated);
        return byKey;
    }

    private static String withoutFolder(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    private static String withoutFolderOrExtension(String name) {
        return EXTENSION.matcher(withoutFolder(name)).replaceFirst("");
    }
}
