// Open-addressing hash tables that number their keys 0, 1, 2, ... in order of arrival.
// The keys lie in one arena, so that a table doubles as the work queue of a search.
#pragma once
#include <algorithm>
#include <cstdint>
#include <vector>
#ifdef _MSC_VER
#include <intrin.h>
#endif

#include "pages.hpp"

namespace otshell {

using u32 = std::uint32_t;
using u64 = std::uint64_t;

constexpr u32 NONE = 0xFFFFFFFFu;

// The finaliser of SplitMix64 (Steele, Lea and Flood 2014).
inline u64 mix(u64 x) {
    x += 0x9E3779B97F4A7C15ull;
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9ull;
    x = (x ^ (x >> 27)) * 0x94D049BB133111EBull;
    return x ^ (x >> 31);
}

// The place of the lowest bit that is set. There must be one.
inline u32 lowest_bit(u32 bits) {
#ifdef _MSC_VER
    unsigned long place;
    _BitScanForward(&place, bits);
    return place;
#else
    return __builtin_ctz(bits);
#endif
}

// Maps hashes to ids. A slot keeps its hash, so growing never looks at the keys.
class Slots {
    struct Slot { u32 hash, id; };
    Large<Slot> slots = Large<Slot>(16, Slot{0, NONE});
    u32 used = 0;

    template <class Same> size_t probe(u32 hash, Same same) const {
        size_t mask = slots.size() - 1, at = hash & mask;
        while (slots[at].id != NONE && !(slots[at].hash == hash && same(slots[at].id)))
            at = (at + 1) & mask;
        return at;
    }

    void grow() {
        Large<Slot> old(slots.size() * 2, Slot{0, NONE});
        old.swap(slots);
        for (Slot slot : old)
            if (slot.id != NONE) slots[probe(slot.hash, [](u32) { return false; })] = slot;
    }

public:
    template <class Same> u32 find(u32 hash, Same same) const {
        return slots[probe(hash, same)].id;
    }

    void prefetch(u32 hash) const {
#ifdef __GNUC__
        __builtin_prefetch(&slots[hash & (slots.size() - 1)]);
        // Or else gcc finds that the function has no effect, and drops its calls.
        __asm__ volatile("");
#endif
    }

    // The id of the key that `same` accepts, or else the next unused id.
    template <class Same> u32 add(u32 hash, Same same) {
        Slot &slot = slots[probe(hash, same)];
        if (slot.id != NONE) return slot.id;
        slot = Slot{hash, used++};
        if (size_t(used) * 8 > slots.size() * 5) grow();
        return used - 1;
    }
};

class KeyTable {
    Slots slots;
    Large<u64> keys;
    static u32 hash(u64 key) { return u32(((key ^ (key >> 29)) * 0x9E3779B97F4A7C15ull) >> 32); }

public:
    u32 size() const { return u32(keys.size()); }
    u64 key(u32 id) const { return keys[id]; }

    u32 find(u64 key) const {
        return slots.find(hash(key), [&](u32 id) { return keys[id] == key; });
    }

    u32 add(u64 key) {
        u32 id = slots.add(hash(key), [&](u32 id) { return keys[id] == key; });
        if (id == keys.size()) keys.push_back(key);
        return id;
    }
};

// Its keys are rows of one width.
class RowTable {
    Slots slots;
    Large<u32> items;

    u32 hash(const u32 *row) const {
        u64 sum = 0;
        for (size_t at = 0; at < width; ++at) sum = (sum ^ (sum >> 32) ^ row[at]) * 0x9E3779B97F4A7C15ull;
        return u32(mix(sum));
    }

public:
    size_t width = 1;
    u32 size() const { return u32(items.size() / width); }
    const u32 *row(u32 id) const { return items.data() + id * width; }

    // Several rows can be fetched from memory at once, and then added.
    void prefetch(const u32 *key) const { slots.prefetch(hash(key)); }

    u32 add(const u32 *key) {
        u32 id = slots.add(hash(key), [&](u32 id) { return std::equal(key, key + width, row(id)); });
        if (id * width == items.size()) items.insert(items.end(), key, key + width);
        return id;
    }
};

// A key is written at the end of the arena, and then committed.
class ArenaTable {
protected:
    Slots slots;
    Large<u32> items;
    Large<size_t> starts{0};
    u64 hash = 0;

    template <class Same> u32 commit_unless(Same same) {
        size_t start = starts.back(), length = items.size() - start;
        u32 id = slots.add(u32(hash), [&](u32 id) {
            return end(id) - begin(id) == length && same(items.data() + begin(id), length);
        });
        if (id == size()) starts.push_back(items.size());
        else items.resize(start);
        hash = 0;
        return id;
    }

public:
    u32 size() const { return u32(starts.size() - 1); }
    size_t begin(u32 id) const { return starts[id]; }
    size_t end(u32 id) const { return starts[id + 1]; }
    u32 item(size_t at) const { return items[at]; }
};

class SequenceTable : public ArenaTable {
public:
    void push(u32 item) {
        items.push_back(item);
        hash = (hash ^ item ^ 0x5555555555ull) * 0x9E3779B97F4A7C15ull;
        hash ^= hash >> 32;
    }

    u32 commit() {
        const u32 *fresh = items.data() + starts.back();
        return commit_unless([&](const u32 *old, size_t length) {
            return std::equal(old, old + length, fresh);
        });
    }
};

// A set of small numbers that is emptied in constant time.
class Marks {
    std::vector<u32> stamps;
    u32 now = 1;

public:
    void reserve(size_t bound) { stamps.assign(bound, 0); }
    bool has(u32 item) const { return stamps[item] == now; }

    bool insert(u32 item) {
        if (has(item)) return false;
        stamps[item] = now;
        return true;
    }

    void clear() {
        if (++now) return;
        std::fill(stamps.begin(), stamps.end(), 0);
        now = 1;
    }
};

// Neither the hash nor the comparison depends on order, so sets are never sorted.
class SetTable : public ArenaTable {
    Marks members;

public:
    void reserve(size_t bound) { members.reserve(bound); }

    void insert(u32 item) {
        if (!members.insert(item)) return;
        items.push_back(item);
        hash += mix(item);
    }

    u32 commit() {
        u32 id = commit_unless([&](const u32 *old, size_t length) {
            return std::all_of(old, old + length, [&](u32 item) { return members.has(item); });
        });
        members.clear();
        return id;
    }
};

}  // namespace otshell
