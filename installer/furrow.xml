<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-furrow-project">
    <comment>Furrow project</comment>
    <sub-class-of type="application/json"/>
    <icon name="furrow"/>
    <glob pattern="*.furrow"/>
    <glob pattern="*.furrow.bak"/>
  </mime-type>
</mime-info>
