#include "model/character/scripting/typed_operation.h"

#include "model/base/core/error.h"

namespace furrow {

std::vector<Parameter>
joinedParameters(std::initializer_list<const std::vector<Parameter>*> lists) {
    std::vector<Parameter> all;
    for (const std::vector<Parameter>* list : lists) {
        all.insert(all.end(), list->begin(), list->end());
    }
    return all;
}

std::size_t checkedIndex(int number, std::size_t count, const QString& thing) {
    if (std::size_t(number) >= count) {
        throw Error(phrase("There is no %1 %2. ", thing, number) +
                    (count == 0 ? QString("There are none yet.")
                                : phrase("They are counted from 0 to %1.", count - 1)));
    }
    return std::size_t(number);
}

} // namespace furrow
