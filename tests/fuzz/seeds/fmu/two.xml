<fmiModelDescription fmiVersion="2.0" guid="{a}">
<CoSimulation modelIdentifier="a" canHandleVariableCommunicationStepSize="false"/>
<UnitDefinitions><Unit name="degF"><BaseUnit K="1" factor="0.5556" offset="255.37"/></Unit></UnitDefinitions>
<TypeDefinitions><SimpleType name="T"><Real unit="degF" relativeQuantity="true" min="0"/></SimpleType></TypeDefinitions>
<DefaultExperiment stepSize="0.01"/>
<ModelVariables>
<ScalarVariable name="u" valueReference="1" causality="input"><Real declaredType="T" start="1" max="9"/></ScalarVariable>
<ScalarVariable name="e" valueReference="2" causality="parameter" variability="tunable"><Enumeration start="1"/></ScalarVariable>
</ModelVariables>
</fmiModelDescription>
