package org.rotacert.reconstruction;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One camera of a {@link Rig}, with its photos.
 *
 * @param photos the name of its photo at each moment that it has one for. Moments may have any names
 * @param mounting in metres; empty if it is to be estimated
 */
public record RigSensor(String name, Map<String, String> photos, Optional<Mounting> mounting) {
    public RigSensor {
        photos = Collections.unmodifiableMap(new TreeMap<>(photos));
    }

    /** The sensor of those photos whose names begin with a prefix, which is its name. The rest of a name is the moment's. */
    public static RigSensor withPrefix(String prefix, Collection<String> photoNames) {
        Map<String, String> photos = new HashMap<>();
        photoNames.stream()
                .filter(name -> name.startsWith(prefix))
                .forEach(name -> photos.put(name.substring(prefix.length()), name));
        return new RigSensor(prefix, photos, Optional.empty());
    }

    /** The same sensor at a known place. */
    public RigSensor mountedAt(Mounting known) {
        return new RigSensor(name, photos, Optional.of(known));
    }
}
