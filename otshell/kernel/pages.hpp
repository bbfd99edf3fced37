// Large arrays that are read at random spend much of their time in address translation.
// Linux spares them that with huge pages, but most systems give those only on request.
#pragma once
#include <cstdint>
#include <memory>
#include <vector>
#ifdef __linux__
#include <sys/mman.h>
#endif

namespace otshell {

template <class T> struct HugePages {
    using value_type = T;
    HugePages() = default;
    template <class U> HugePages(const HugePages<U> &) {}
    bool operator==(const HugePages &) const { return true; }
    bool operator!=(const HugePages &) const { return false; }

    T *allocate(std::size_t count) {
        T *memory = std::allocator<T>().allocate(count);
#ifdef MADV_HUGEPAGE
        constexpr std::uintptr_t PAGE = 1 << 21;
        std::uintptr_t begin = (std::uintptr_t(memory) + PAGE - 1) & -PAGE;
        std::uintptr_t end = std::uintptr_t(memory + count) & -PAGE;
        if (begin < end) madvise(reinterpret_cast<void *>(begin), end - begin, MADV_HUGEPAGE);
#endif
        return memory;
    }

    void deallocate(T *memory, std::size_t count) { std::allocator<T>().deallocate(memory, count); }
};

template <class T> using Large = std::vector<T, HugePages<T>>;

}  // namespace otshell
