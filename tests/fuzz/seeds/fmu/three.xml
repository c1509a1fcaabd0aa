<fmiModelDescription fmiVersion="3.0" instantiationToken="a">
<CoSimulation modelIdentifier="a"/>
<ModelVariables>
<UInt64 name="n" valueReference="1" causality="structuralParameter" start="2"/>
<Float32 name="A" valueReference="2" causality="output" unit="N.m" start="1 2 3 4 5 6"><Dimension valueReference="1"/><Dimension start="3"/></Float32>
<String name="s" valueReference="3" causality="parameter"><Start value="x"/></String>
<Boolean name="b" valueReference="4" start="true" clocks="5"/>
</ModelVariables>
</fmiModelDescription>
