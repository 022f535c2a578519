package org.rotacert.features.shared.detection;

import boofcv.abst.feature.associate.AssociateDescription;
import boofcv.struct.feature.AssociatedIndex;
import boofcv.struct.feature.TupleDesc;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ddogleg.struct.FastArray;

/**
 * An image's BoofCV descriptors, each in one of its detector's sets, such as the bright blobs and the dark ones. They are
 * stored in Java's serial form, which every kind of descriptor has.
 */
final class DescriptorSets<D extends TupleDesc<D>> {
    private final Class<D> type;
    private final int[] setOfFeature;
    private final List<D> descriptors = new ArrayList<>();

    private DescriptorSets(Class<D> type, int count) {
        this.type = type;
        setOfFeature = new int[count];
    }

    static ByteBuffer encode(int[] setOfFeature, List<? extends TupleDesc<?>> descriptors) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeInt(setOfFeature.length);
            for (int i = 0; i < setOfFeature.length; i++) {
                out.writeInt(setOfFeature[i]);
                out.writeObject(descriptors.get(i));
            }
        } catch (IOException unserialisable) {
            throw new UncheckedIOException(unserialisable);
        }
        return ByteBuffer.wrap(bytes.toByteArray());
    }

    /** Makes no object but descriptors and their arrays of numbers. */
    static <D extends TupleDesc<D>> DescriptorSets<D> decode(ByteBuffer stored, Class<D> type) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(
                stored.array(), stored.arrayOffset() + stored.position(), stored.remaining()))) {
            in.setObjectInputFilter(ObjectInputFilter.allowFilter(
                    met -> met.isArray() ? met.getComponentType().isPrimitive() : TupleDesc.class.isAssignableFrom(met),
                    ObjectInputFilter.Status.REJECTED));
            DescriptorSets<D> sets = new DescriptorSets<>(type, in.readInt());
            for (int i = 0; i < sets.setOfFeature.length; i++) {
                sets.setOfFeature[i] = in.readInt();
                sets.descriptors.add(type.cast(in.readObject()));
            }
            return sets;
        } catch (IOException | ClassNotFoundException | ClassCastException other) {
            throw new IllegalArgumentException(
                    "the cache holds descriptors of another kind under this detector's name; give it a new name",
                    other);
        }
    }

    /** The matches within each set. An associator is never given an empty list, which not all of them accept. */
    List<AssociatedIndex> associate(DescriptorSets<D> other, AssociateDescription<D> associator) {
        List<AssociatedIndex> matches = new ArrayList<>();
        for (int set : IntStream.of(setOfFeature).distinct().toArray()) {
            int[] own = members(set), theirs = other.members(set);
            if (theirs.length > 0) {
                associator.setSource(descriptorsOf(own));
                associator.setDestination(other.descriptorsOf(theirs));
                associator.associate();
                for (AssociatedIndex match : associator.getMatches().toList()) {
                    matches.add(new AssociatedIndex(own[match.src], theirs[match.dst], match.fitScore));
                }
            }
        }
        return matches;
    }

    private int[] members(int set) {
        return IntStream.range(0, setOfFeature.length)
                .filter(feature -> setOfFeature[feature] == set)
                .toArray();
    }

    private FastArray<D> descriptorsOf(int[] features) {
        FastArray<D> chosen = new FastArray<>(type, features.length);
        IntStream.of(features).forEach(feature -> chosen.add(descriptors.get(feature)));
        return chosen;
    }
}
