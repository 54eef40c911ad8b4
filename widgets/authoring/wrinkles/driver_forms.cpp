#include "widgets/authoring/wrinkles/driver_forms.h"

#include "model/authoring/operations/driver_operations.h"
#include "model/base/core/names.h"
#include "model/base/core/phrase.h"
#include "model/character/document/changes.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/number_slider.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace furrow {
namespace {

template <class Kind>
class DriverForm : public QWidget {
public:
    DriverForm(Studio& studio, const QString& hint) : m_studio(studio), m_layout(newColumn(this)) {
        m_layout->setContentsMargins({});
        m_layout->addWidget(newHint(hint));
    }

    void add(QWidget* control) { m_layout->addWidget(control); }

    void follow(const std::function<void(const Kind&)>& show) {
        const auto refresh = [this, show] {
            const WrinkleZone* zone = m_studio.zone();
            if (const Kind* driver = zone != nullptr ? std::get_if<Kind>(&zone->driver) : nullptr) {
                show(*driver);
            }
        };
        m_studio.observe(this, Change::Geometry | Change::Controls, refresh);
        m_studio.observeItems(
            this, [](const ChangedItems& items) { return items.anyZone(ZoneAspect::Drive); },
            refresh);
        m_studio.observeEditor(this, refresh);
    }

    /// Nothing while the selected zone's driver is of another kind.
    std::optional<Call> changed(const std::function<void(Kind&)>& change) const {
        const WrinkleZone* zone = m_studio.zone();
        const Kind* now = zone != nullptr ? std::get_if<Kind>(&zone->driver) : nullptr;
        if (now == nullptr) {
            return std::nullopt;
        }
        Kind driver = *now;
        change(driver);
        return driverCall(zone->id, driver);
    }

    void edit(const std::function<void(Kind&)>& change) {
        if (const std::optional<Call> call = changed(change)) {
            m_studio.run(*call);
        }
    }

    NumberSlider* newNumber(const QString& label, const NumberRange& range, const QString& help,
                            const std::function<float&(Kind&)>& valueIn) {
        Kind usual;
        auto* slider = new NumberSlider(label, range, valueIn(usual), help);
        slider->runOperation(m_studio, [this, valueIn](float value) {
            return changed([&](Kind& driver) { valueIn(driver) = value; });
        });
        follow([slider, valueIn](Kind driver) { slider->setValue(valueIn(driver)); });
        return slider;
    }

    template <class Enum, std::size_t Count>
    void addChoice(const QString& label, const QString& help,
                   const std::array<Term<Enum>, Count>& terms, Enum Kind::*member) {
        QComboBox* box = newTermBox(label, help, terms);
        connect(box, &QComboBox::activated, this, [this, member](int index) {
            edit([&](Kind& driver) { driver.*member = Enum(index); });
        });
        follow([box, member](const Kind& driver) { box->setCurrentIndex(int(driver.*member)); });
        add(newLabelledRow(label, box));
    }

    /// `none` stands for a null identity.
    template <class Item>
    QWidget* addItem(const QString& label, const QString& help, const QString& none,
                     std::vector<Item> (*itemsIn)(const Character&), Item Kind::*member) {
        QComboBox* box = newChoiceBox(label, help, {});
        connect(box, &QComboBox::activated, this, [this, itemsIn, member](int index) {
            edit([&](Kind& driver) {
                driver.*member = index > 0 ? itemsIn(m_studio.character()).at(index - 1) : Item();
            });
        });
        follow(
            [this, box, none, itemsIn, member, listed = QStringList()](const Kind& driver) mutable {
                QStringList names(none);
                int chosen = 0;
                for (const Item item : itemsIn(m_studio.character())) {
                    chosen = item == driver.*member ? int(names.size()) : chosen;
                    names.append(m_studio.character().nameOf(item));
                }
                if (std::exchange(listed, names) != names) {
                    box->clear();
                    box->addItems(names);
                }
                box->setCurrentIndex(chosen);
            });
        QWidget* row = newLabelledRow(label, box);
        add(row);
        return row;
    }

private:
    Studio& m_studio;
    QVBoxLayout* m_layout;
};

std::vector<BoneId> bonesIn(const Character& character) {
    return idsOf(character.bones);
}

std::vector<ControlId> controlsIn(const Character& character) {
    return character.controlIds();
}

QWidget* newShapeForm(Studio& studio) {
    auto* form = new DriverForm<ShapeDriver>(
        studio, "One shape shows the layer, by an amount in each face part.");
    form->addItem("Shape", "The shape or expression that shows the layer.", "(choose)", controlsIn,
                  &ShapeDriver::control);
    for (std::size_t part = 0; part < facePartCount; ++part) {
        const QString label = skinMapKinds[std::size_t(facePart(part))].label;
        auto* row = new QWidget;
        auto* layout = new QHBoxLayout(row);
        layout->setContentsMargins({});
        layout->addWidget(
            form->newNumber(label, {0, 1}, "How much of the layer shows in this face part.",
                            [part](ShapeDriver& driver) -> float& { return driver.parts[part]; }),
            1);
        layout->addWidget(newIconButton("brush", "Paint " + label.toLower(),
                                        "Paints this face part's mask, which all such zones share.",
                                        [&studio, part] {
                                            studio.changeEditor([&](EditorState& editor) {
                                                editor.skinMap = facePart(part);
                                                editor.tool = toolNamed("brush");
                                            });
                                        }));
        form->add(row);
    }
    return form;
}

QWidget* newBonePoseForm(Studio& studio) {
    auto* form = new DriverForm<BonePoseDriver>(
        studio, "Each bone counts by how far it has gone towards the reference pose.");
    form->add(newButton(
        "Use the Present Pose", "Makes the bones' present pose the reference.", [&studio] {
            const auto& driver = std::get<BonePoseDriver>(studio.zone()->driver);
            studio.run(op::driveByBonePose(studio.zoneId(), driver.mask, driver.bone, false));
        }));
    form->addChoice("Mask from",
                    "With skin weights, each bone wrinkles the skin that it moves. With paint, the "
                    "zone's mask says where.",
                    boneMasks, &BonePoseDriver::mask);
    QWidget* bone = form->addItem("Bone", "The bone that the painted mask follows.",
                                  "All that move", bonesIn, &BonePoseDriver::bone);
    form->follow([bone](const BonePoseDriver& driver) {
        bone->setVisible(driver.mask == BoneMask::Painted);
    });
    return form;
}

QWidget* newHingeForm(Studio& studio) {
    auto* form = new DriverForm<HingeDriver>(studio, "Follows the angle of a knee or an elbow.");
    form->addItem("Bone", "The bone that starts at the joint, such as a forearm.", "(choose)",
                  bonesIn, &HingeDriver::bone);
    form->addChoice("Side", "Which side of the joint the zone is on.", jointSides,
                    &HingeDriver::side);
    form->add(form->newNumber("Tightest angle", {0, 170, 0, "°"},
                              "Between the two bones when the joint is fully bent.",
                              [](HingeDriver& driver) -> float& { return driver.tightest; }));
    return form;
}

QWidget* newBallForm(Studio& studio) {
    auto* form = new DriverForm<BallDriver>(
        studio, "Follows how far a waist, a neck or a shoulder leans one way.");
    form->addItem("Bone", "The bone that starts at the joint.", "(choose)", bonesIn,
                  &BallDriver::bone);
    form->addChoice("Towards", "The way of leaning that this zone answers to.", quadrants,
                    &BallDriver::quadrant);
    form->add(form->newNumber("Full bend", {5, 120, 0, "°"}, "The lean that gives a weight of one.",
                              [](BallDriver& driver) -> float& { return driver.fullBend; }));
    return form;
}

QWidget* newStrainForm(Studio& studio) {
    auto* form = new DriverForm<StrainDriver>(
        studio, "Follows the skin at each vertex. A mask is optional, and confines it.");
    form->addChoice("Shows on", "Whether the layer shows where skin shrinks or where it grows.",
                    strainSigns, &StrainDriver::sign);
    form->addChoice("Measure",
                    "What is compared with the neutral mesh. Displacement counts 100 mm as one, "
                    "and shows either way.",
                    strainMeasures, &StrainDriver::measure);
    form->add(form->newNumber("Full strain", {0.02F, 1},
                              "The relative change that gives a weight of one.",
                              [](StrainDriver& driver) -> float& { return driver.full; }));
    return form;
}

} // namespace

QWidget* newDriverForm(Studio& studio, DriverKind kind) {
    if (kind == DriverKind::Table) {
        return newHint("Its weights are in Zone Weights. They add to any other driver too.");
    }
    return std::array{newShapeForm, newBonePoseForm, newHingeForm, newBallForm,
                      newStrainForm}[std::size_t(kind) - 1](studio);
}

Driver freshDriver(const Studio& studio, DriverKind kind) {
    const Weights& raised = studio.character().pose.weights;
    const ControlId control =
        raised.empty() ? ControlId()
                       : std::ranges::max_element(raised, {}, &Weights::value_type::second)->first;
    const std::array<Driver, driverKinds.size()> drivers{
        TableDriver(),
        ShapeDriver{control},
        BonePoseDriver{studio.posed().bonesAlone()},
        HingeDriver{studio.editor().bone},
        BallDriver{studio.editor().bone},
        StrainDriver()};
    return drivers[std::size_t(kind)];
}

} // namespace furrow
