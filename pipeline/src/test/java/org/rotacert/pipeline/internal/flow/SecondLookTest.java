package org.rotacert.pipeline.internal.flow;

import static org.assertj.core.api.Assertions.assertThat;

import georegression.struct.point.Vector3D_F64;
import georegression.struct.se.Se3_F64;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Rotation;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.twoview.RelativePose;

/** Eight photos along a path, each linked to the next two, but for one place in the middle. */
class SecondLookTest {
    private static final int PHOTOS = 8;

    @Test
    void aStrongLinkGetsASecondLookOnlyIfNoThirdPhotoCarriesItsScale() {
        List<Link> links = path(300);
        assertThat(look(links, List.of())).contains(new PhotoPair(3, 4));

        links.add(link(2, 4, 40));
        assertThat(look(links, List.of())).isEmpty();
    }

    @Test
    void aWeakLinkIsLookedAtTogetherWithAThirdPhotoOnEitherSide() {
        assertThat(look(path(40), List.of()))
                .containsExactly(
                        new PhotoPair(2, 3),
                        new PhotoPair(2, 4),
                        new PhotoPair(3, 4),
                        new PhotoPair(3, 5),
                        new PhotoPair(4, 5));
    }

    @Test
    void severalWeakLinksHoldTogether() {
        List<Link> links = path(40);
        Collections.addAll(links, link(2, 4, 40), link(3, 5, 40));

        assertThat(look(links, List.of())).isEmpty();
    }

    @Test
    void trackedCornersHoldAWeakLink() {
        assertThat(look(path(40), List.of(new PhotoPair(3, 4)))).isEmpty();
    }

    /** Only pairs up to two apart may be matched. */
    private static SortedSet<PhotoPair> look(List<Link> links, List<PhotoPair> tracked) {
        Set<PhotoPair> allowed = IntStream.range(0, PHOTOS)
                .boxed()
                .flatMap(photo -> Stream.of(new PhotoPair(photo, photo + 1), new PhotoPair(photo, photo + 2)))
                .collect(Collectors.toSet());
        return new SecondLook(PHOTOS, links, tracked).pairs(allowed, new TreeMap<>());
    }

    private static List<Link> path(int inliersInTheMiddle) {
        List<Link> links = new ArrayList<>();
        for (int second = 1; second < PHOTOS; second++) {
            links.add(link(second - 1, second, second == 4 ? inliersInTheMiddle : 300));
            if (second > 1 && second != 4 && second != 5) {
                links.add(link(second - 2, second, 200));
            }
        }
        return links;
    }

    private static Link link(int first, int second, int inliers) {
        BitSet positions = new BitSet();
        positions.set(0, inliers);
        return new Link(
                new PhotoPair(first, second),
                List.of(RelativePose.of(new Se3_F64(Rotation.IDENTITY.toMatrix(), new Vector3D_F64(1, 0, 0)))),
                positions);
    }
}
