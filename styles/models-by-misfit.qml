<qgis version="3.22.16" styleCategories="Symbology">
  <renderer-v2 type="graduatedSymbol" attr="&quot;phi_d&quot;" graduatedMethod="GraduatedColor">
    <ranges>
      <range lower="-1E+30" upper="1.2" symbol="0" render="true" label="up to 1.2 Φd" />
      <range lower="1.2" upper="2" symbol="1" render="true" label="1.2 to 2 Φd" />
      <range lower="2" upper="5" symbol="2" render="true" label="2 to 5 Φd" />
      <range lower="5" upper="10" symbol="3" render="true" label="5 to 10 Φd" />
      <range lower="10" upper="1E+30" symbol="4" render="true" label="over 10 Φd" />
    </ranges>
    <symbols>
      <symbol type="marker" alpha="1" name="0">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="44,123,182,255" type="QString" />
            <Option name="size" value="1.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="no" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="143,199,221,255" type="QString" />
            <Option name="size" value="1.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="no" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="2">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="254,217,118,255" type="QString" />
            <Option name="size" value="1.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="no" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="3">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="253,141,60,255" type="QString" />
            <Option name="size" value="1.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="no" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="4">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="215,25,28,255" type="QString" />
            <Option name="size" value="1.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="no" type="QString" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
