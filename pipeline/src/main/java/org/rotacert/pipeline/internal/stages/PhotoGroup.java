package org.rotacert.pipeline.internal.stages;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rotacert.averaging.Camera;
import org.rotacert.averaging.Component;
import org.rotacert.averaging.Rotation;

/**
 * Photos that pairs connect. A reconstruction numbers its views in their order.
 *
 * @param photos their indices, ascending
 * @param rotations world to camera, for the same photos
 * @param links the pairs among them that agree with those rotations
 */
public record PhotoGroup(List<Integer> photos, List<String> names, List<Rotation> rotations, List<Link> links) {
    /** A solved component, whose camera ids are photo indices, with those of some links that lie in it. */
    public static PhotoGroup of(Component component, List<Link> links) {
        Set<Camera> cameras = component.rotations().keySet();
        return new PhotoGroup(
                        cameras.stream().map(Camera::id).toList(),
                        cameras.stream().map(Camera::name).toList(),
                        List.copyOf(component.rotations().values()),
                        List.of())
                .withLinksAmong(links);
    }

    /** The same for all components of a graph, in one pass over the links. */
    public static List<PhotoGroup> of(List<Component> components, List<Link> links) {
        List<PhotoGroup> bare =
                components.stream().map(component -> of(component, List.of())).toList();
        List<List<Link>> own = split(bare, links, Link::pair);
        return IntStream.range(0, bare.size())
                .mapToObj(group -> bare.get(group).withLinksAmong(own.get(group)))
                .toList();
    }

    /** For each of some groups that share no photo, the items whose pairs lie in it. */
    public static <T> List<List<T>> split(List<PhotoGroup> groups, List<T> items, Function<T, PhotoPair> pairOf) {
        Map<Integer, Integer> groupOfPhoto = new HashMap<>();
        List<List<T>> shares = new ArrayList<>();
        for (PhotoGroup group : groups) {
            group.photos.forEach(photo -> groupOfPhoto.put(photo, shares.size()));
            shares.add(new ArrayList<>());
        }
        for (T item : items) {
            Integer group = groupOfPhoto.get(pairOf.apply(item).first());
            if (group != null && groups.get(group).holds(pairOf.apply(item))) {
                shares.get(group).add(item);
            }
        }
        return shares;
    }

    /** A photo's place in this group; negative if it is not in it. */
    public int viewOf(int photo) {
        return Collections.binarySearch(photos, photo);
    }

    public boolean holds(PhotoPair pair) {
        return viewOf(pair.first()) >= 0 && viewOf(pair.second()) >= 0;
    }

    /** The same photos with those of some other links that lie among them. */
    public PhotoGroup withLinksAmong(Collection<Link> others) {
        return new PhotoGroup(
                photos,
                names,
                rotations,
                others.stream().filter(link -> holds(link.pair())).toList());
    }
}
