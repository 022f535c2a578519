package org.rotacert.reconstruction;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Cameras that are fixed to each other, and that take their photos at the same moments.
 *
 * @param sensors the first is the reference. If it has a mounting, the others' are taken relative to that
 */
public record Rig(List<RigSensor> sensors) {
    public Rig {
        if (sensors.isEmpty()) {
            throw new IllegalArgumentException("a rig needs a sensor");
        }
        requireOneSensorEach(sensors);
        Mounting origin = sensors.get(0).mounting().orElse(Mounting.REFERENCE);
        List<RigSensor> rebased = new ArrayList<>(List.of(sensors.get(0).mountedAt(Mounting.REFERENCE)));
        sensors.stream()
                .skip(1)
                .forEach(sensor -> rebased.add(sensor.mounting()
                        .map(known -> sensor.mountedAt(known.relativeTo(origin)))
                        .orElse(sensor)));
        sensors = List.copyOf(rebased);
    }

    /**
     * The rig whose sensors are the subfolders in some photos' names, below any folder that holds all of them. Equal names within
     * those are one moment, and all mountings are unknown.
     *
     * @throws IllegalArgumentException unless two subfolders have a name in common
     */
    public static Rig ofFolders(Collection<String> photoNames) {
        List<String> folders = subfolders("", photoNames);
        while (folders.size() == 1) {
            folders = subfolders(folders.get(0), photoNames);
        }
        List<RigSensor> sensors = folders.stream()
                .map(folder -> RigSensor.withPrefix(folder, photoNames))
                .toList();
        if (sensors.isEmpty() || new Rig(sensors).moments().stream().allMatch(photos -> photos.size() < 2)) {
            throw new IllegalArgumentException("no two subfolders hold photos of the same name");
        }
        return new Rig(sensors);
    }

    /** Each moment's photos, in the order of their sensors. */
    public List<List<String>> moments() {
        SortedMap<String, List<String>> moments = new TreeMap<>();
        sensors.forEach(sensor -> sensor.photos()
                .forEach((moment, photo) -> moments.computeIfAbsent(moment, absent -> new ArrayList<>())
                        .add(photo)));
        return moments.values().stream().map(List::copyOf).toList();
    }

    /**
     * Checks that rigs can serve one run together.
     *
     * @throws IllegalArgumentException if two of their sensors claim one photo
     */
    public static void requireDisjoint(List<Rig> rigs) {
        requireOneSensorEach(rigs.stream().flatMap(rig -> rig.sensors.stream()).toList());
    }

    private static void requireOneSensorEach(List<RigSensor> sensors) {
        Map<String, String> owners = new HashMap<>();
        for (RigSensor sensor : sensors) {
            for (String photo : sensor.photos().values()) {
                String other = owners.put(photo, sensor.name());
                if (other != null) {
                    throw new IllegalArgumentException(
                            photo + " belongs to both of the sensors " + other + " and " + sensor.name());
                }
            }
        }
    }

    private static List<String> subfolders(String folder, Collection<String> names) {
        return names.stream()
                .filter(name -> name.startsWith(folder) && name.indexOf('/', folder.length()) >= 0)
                .map(name -> name.substring(0, name.indexOf('/', folder.length()) + 1))
                .distinct()
                .sorted()
                .toList();
    }
}
