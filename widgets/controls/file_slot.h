// Shows which picture is in a slot, with buttons to load another or empty it.
#pragma once

#include "model/character/stored/texture.h"

#include <QWidget>

#include <functional>

class QPushButton;
class QToolButton;

namespace furrow {

class FileSlot : public QWidget {
    Q_OBJECT

public:
    /// `load` gets the path of a picture that the artist has chosen.
    FileSlot(const QString& name, const QString& help,
             const std::function<void(const QString&)>& load, const std::function<void()>& clear);

    void setTexture(const Texture& texture);

protected:
    void resizeEvent(QResizeEvent* /*event*/) override { showName(); }

private:
    void showName();

    QString m_name;
    QString m_help;
    QPushButton* m_choose;
    QToolButton* m_clear;
};

} // namespace furrow
