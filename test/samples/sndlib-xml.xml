<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
  <networkStructure>
    <nodes coordinatesType="geographical">
      <node id="A"><coordinates><x>0</x><y>0</y></coordinates></node>
      <node id="B"><coordinates><x>0</x><y>1</y></coordinates></node>
    </nodes>
    <links>
      <link id="L1">
        <source>A</source>
        <target>B</target>
        <preInstalledModule><capacity>622.0</capacity><cost>0.0</cost></preInstalledModule>
      </link>
    </links>
  </networkStructure>
  <demands><demand id="D"><source>A</source><target>B</target><demandValue>4</demandValue></demand></demands>
</network>
