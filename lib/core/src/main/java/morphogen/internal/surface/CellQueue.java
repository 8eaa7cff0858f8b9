package morphogen.internal.surface;

import java.util.Arrays;

/** Cells, to be taken in the order of their distances, which are 0 or more. A heap of longs, without any boxing. */
public final class CellQueue {
    private long[] heap = new long[64];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public void add(int cell, double distance) {
        heap = size < heap.length ? heap : Arrays.copyOf(heap, 2 * size);
        long entry = ((long) Float.floatToRawIntBits((float) distance) << 32) | cell;
        int place = size++;
        for (; place > 0 && heap[(place - 1) / 2] > entry; place = (place - 1) / 2) {
            heap[place] = heap[(place - 1) / 2];
        }
        heap[place] = entry;
    }

    public int take() {
        int first = (int) heap[0];
        long entry = heap[--size];
        int place = 0;
        for (int child = 1; child < size; place = child, child = 2 * child + 1) {
            child += child + 1 < size && heap[child + 1] < heap[child] ? 1 : 0;
            if (heap[child] >= entry) {
                break;
            }
            heap[place] = heap[child];
        }
        heap[place] = entry;
        return first;
    }
}
