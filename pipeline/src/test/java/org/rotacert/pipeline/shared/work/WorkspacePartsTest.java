package org.rotacert.pipeline.shared.work;

import static org.assertj.core.api.Assertions.assertThat;

import boofcv.struct.image.GrayU8;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rotacert.features.Keypoint;
import org.rotacert.features.shared.PatchWarp;

class WorkspacePartsTest {
    @Test
    void anEntryFiledUnderAnotherKeysNameIsNotFound() {
        Store store = new MemoryStore();
        Cache cache = new Cache(store);
        Cache.Key written = new Cache.Key("kind", "a"), other = new Cache.Key("kind", "b");
        cache.put(written, new byte[] {7});
        store.write(other.fileName(), store.read(written.fileName()).orElseThrow());
        assertThat(cache.find(written).orElseThrow().get()).isEqualTo((byte) 7);
        assertThat(cache.find(other)).isEmpty();
    }

    @Test
    void theLeastRecentlyUsedValueMakesRoom() {
        RecentValues<String> values = new RecentValues<>(20, value -> 10);
        List<String> loaded = new ArrayList<>();
        for (String key : List.of("a", "b", "a", "c", "a", "b")) {
            assertThat(values.get(key, () -> loaded.add(key) ? key : "")).isEqualTo(key);
        }
        assertThat(loaded).containsExactly("a", "b", "c", "b");
    }

    @Test
    void aValueLargerThanTheBudgetIsStillReturned() {
        assertThat(new RecentValues<String>(5, value -> 10).get("a", () -> "value"))
                .isEqualTo("value");
    }

    @Test
    void threadsAreCutBackToFitTheHeap() {
        assertThat(new HeapPlan(64L << 30).threads(16, 55_000_000)).isEqualTo(16);
        assertThat(new HeapPlan(1L << 30).threads(16, 55_000_000)).isBetween(4, 6);
        assertThat(new HeapPlan(128L << 20).threads(16, 55_000_000)).isEqualTo(1);
    }

    @Test
    void aHugePhotoIsBinnedWithoutShiftingItsPixels() {
        GrayU8 photo = new GrayU8(5001, 3001);
        for (int corner = 0; corner < 4; corner++) {
            photo.set(400 + corner % 2, 200 + corner / 2, 200);
        }
        WorkingImage image = WorkingImage.of(photo, Outline.FRAME);
        assertThat(image.pixels().get(200, 100)).isEqualTo(200);
        assertThat(image.toPhoto(new Keypoint(200, 100, 1, 0)).x()).isEqualTo(400.5);
        assertThat(image.chart().fromPhoto(PatchWarp.IDENTITY.at(400.5, 200.5)).y())
                .isEqualTo(100);
    }
}
