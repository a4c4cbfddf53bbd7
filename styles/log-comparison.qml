<qgis version="3.22.16" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="graduatedSymbol" attr="&quot;modmod&quot;" graduatedMethod="GraduatedColor">
    <ranges>
      <range lower="-1E+30" upper="1" symbol="0" render="true" label="up to 1" />
      <range lower="1" upper="2" symbol="1" render="true" label="1 to 2" />
      <range lower="2" upper="3" symbol="2" render="true" label="2 to 3" />
      <range lower="3" upper="1E+30" symbol="3" render="true" label="over 3" />
    </ranges>
    <symbols>
      <symbol type="marker" alpha="1" name="0">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="44,123,182,255" type="QString" />
            <Option name="size" value="2.8" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="171,217,233,255" type="QString" />
            <Option name="size" value="2.8" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="2">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="253,174,97,255" type="QString" />
            <Option name="size" value="2.8" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="3">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="215,25,28,255" type="QString" />
            <Option name="size" value="2.8" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style fieldName="borehole_id" fontSize="8" textColor="34,34,34,255" textOpacity="1">
        <text-buffer bufferDraw="1" bufferSize="0.7" bufferColor="255,255,255,255" bufferOpacity="0.8" />
      </text-style>
      <placement placement="0" placementFlags="1" dist="1.5" />
      <rendering drawLabels="1" />
    </settings>
  </labeling>
</qgis>
