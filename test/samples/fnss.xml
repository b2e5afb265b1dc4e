<topology linkdefault="undirected">
  <property name="delay_unit" type="string">us</property>
  <property name="capacity_unit" type="string">Gbps</property>
  <node id="A" id.type="string"/>
  <node id="B" id.type="string"><stack name="router"><property name="label">none</property></stack></node>
  <link>
    <from type="string">A</from>
    <to type="string">B</to>
    <property name="delay" type="int">3000</property>
    <property name="capacity" type="int">10</property>
  </link>
</topology>
